package dd.fit.model;

/**
 * The curvature W = n (diag θ − θθᵀ) of one row's log-likelihood, once the row's own effect of
 * variance σ² is integrated out: V = W (I + σ² W)⁻¹ = diag d − d dᵀ / Σd, with d = nθ / (1 + σ²
 * nθ).
 */
final class Curvature {
  private final double[] d;
  private final double sum;
  private final double variance;

  Curvature(double[] theta, double n, double variance) {
    this.variance = variance;
    d = new double[theta.length];
    double total = Double.MIN_NORMAL;
    for (int x = 0; x < d.length; x++) {
      d[x] = n * theta[x] / (1 + variance * n * theta[x]);
      total += d[x];
    }
    sum = total;
  }

  /** Returns V v. */
  double[] times(double[] v) {
    double mean = 0;
    for (int x = 0; x < d.length; x++) {
      mean += d[x] * v[x] / sum;
    }
    double[] product = new double[d.length];
    for (int x = 0; x < d.length; x++) {
      product[x] = d[x] * (v[x] - mean);
    }
    return product;
  }

  /** Returns (I + σ² W)⁻¹ v: what is left of v once the row's own effect has taken its part. */
  double[] damped(double[] v) {
    double[] product = times(v);
    for (int x = 0; x < d.length; x++) {
      product[x] = v[x] - variance * product[x];
    }
    return product;
  }

  /** Returns V, or its square, in terms of the contrasts. */
  double[][] projected(LogitDesign design, boolean squared) {
    double[][] matrix = new double[design.contrasts.length][];
    for (int k = 0; k < matrix.length; k++) {
      double[] image = times(design.contrasts[k]);
      matrix[k] = design.project(squared ? times(image) : image);
    }
    return matrix;
  }

  double trace() {
    double trace = sum;
    for (double entry : d) {
      trace -= entry * entry / sum;
    }
    return trace;
  }
}

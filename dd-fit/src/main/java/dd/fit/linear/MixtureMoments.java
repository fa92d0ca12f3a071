package dd.fit.linear;

import dd.core.network.Shape;

/** The mean and variance of each cell under a mixture, which grows by one component at a time. */
final class MixtureMoments {
  final double[] means;
  final double[] variances;

  /** By row, the weight of the components so far. */
  final double[] weights;

  MixtureMoments(Shape shape) {
    means = new double[shape.cells()];
    variances = new double[shape.cells()];
    weights = new double[shape.rows()];
  }

  void add(int row, double weight, double[] rowMeans, double[] rowVariances) {
    if (weight == 0) {
      return;
    }
    weights[row] += weight;
    double share = weight / weights[row];
    for (int x = 0, cell = row * rowMeans.length; x < rowMeans.length; x++, cell++) {
      double gap = rowMeans[x] - means[cell];
      means[cell] = (1 - share) * means[cell] + share * rowMeans[x];
      variances[cell] =
          (1 - share) * (variances[cell] + share * gap * gap) + share * rowVariances[x];
    }
  }
}

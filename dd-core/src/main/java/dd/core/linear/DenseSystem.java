package dd.core.linear;

import dd.core.support.Factorisation;
import dd.core.support.Progressing;
import java.util.Arrays;

/** Factorises K itself, at a cost cubic in the observed rows. */
final class DenseSystem implements RowSystem {
  private static final int BATCH = 256;

  /** A row with less variance than this, given the others, is solved to under five digits. */
  private static final double LEAST_PIVOT = 1e-11;

  private final RowModel model;
  private final Factorisation factor;
  private final int[] empty;
  private final double[] variances;

  DenseSystem(RowModel model) {
    this.model = model;
    int[] observed = model.observed;
    double[][] k = new double[observed.length][observed.length];
    for (int i = 0; i < observed.length; i++) {
      Progressing.tick();
      k[i][i] = 1 + model.noise[i];
      for (int j = i + 1; j < observed.length; j++) {
        k[i][j] = model.correlation(observed[i], observed[j]);
      }
    }
    factor = model.factoriser.factorise(k);
    variances = new double[model.rows];
    double[] diagonal = factor.inverseDiagonal();
    if (!Arrays.stream(diagonal).allMatch(precision -> precision < 1 / LEAST_PIVOT)) {
      throw RowModel.singular();
    }
    empty = new int[model.rows - observed.length];
    for (int f = 0, size = 0; f < model.rows; f++) {
      int i = model.places[f];
      if (i < 0) {
        empty[size++] = f;
      } else if (model.noise[i] < 1e6) {
        variances[f] = RowSystem.bounded(1 / diagonal[i] - model.noise[i]);
      } else {
        // The subtraction would lose every digit, and a row this light is as good as empty.
        setUnobservedVariances(new int[] {f});
      }
    }
    for (int start = 0; start < empty.length; start += BATCH) {
      setUnobservedVariances(
          Arrays.copyOfRange(empty, start, Math.min(empty.length, start + BATCH)));
    }
  }

  /** Sets v_f = 1 − R_fA K⁻¹ R_Af. */
  private void setUnobservedVariances(int[] rows) {
    double[][] columns = new double[model.observed.length][rows.length];
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        columns[i][j] = model.correlation(model.observed[i], rows[j]);
      }
    }
    double[] explained = factor.quadraticForms(columns, rows.length);
    for (int j = 0; j < rows.length; j++) {
      variances[rows[j]] = RowSystem.bounded(1 - explained[j]);
    }
  }

  @Override
  public double[] solve(double[] b) {
    return factor.solve(b);
  }

  @Override
  public double[] variances() {
    return variances;
  }

  @Override
  public double[][] centres(double[][] residuals, int vectors) {
    int n = model.observed.length;
    double[][] solved = new double[n][vectors];
    double[] b = new double[n];
    for (int x = 0; x < vectors; x++) {
      for (int i = 0; i < n; i++) {
        b[i] = residuals[i][x];
      }
      double[] w = factor.solve(b);
      for (int i = 0; i < n; i++) {
        solved[i][x] = w[i];
      }
    }
    double[][] centres = new double[model.rows][];
    double[][] predicted = model.correlate(model.observed, solved, empty, vectors);
    for (int j = 0; j < empty.length; j++) {
      centres[empty[j]] = predicted[j];
    }
    for (int i = 0; i < n; i++) {
      int f = model.observed[i];
      centres[f] = new double[vectors];
      for (int x = 0; x < vectors; x++) {
        centres[f][x] = residuals[i][x] - solved[i][x] * (variances[f] + model.noise[i]);
      }
    }
    return centres;
  }
}

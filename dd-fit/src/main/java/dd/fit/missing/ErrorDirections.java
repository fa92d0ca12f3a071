package dd.fit.missing;

import dd.core.support.Cholesky;
import dd.prior.result.JointError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the covariance of some rows' logits into a {@link JointError} of their cells. */
final class ErrorDirections {
  private final double[][] tables;
  private final int[] sizes;
  private final LogitBlocks layout;

  ErrorDirections(double[][] tables, int[] sizes, LogitBlocks layout) {
    this.tables = tables;
    this.sizes = sizes;
    this.layout = layout;
  }

  /**
   * Writes some rows' covariance as independent errors, one for each row of the Cholesky factor of
   * their logits' covariance.
   */
  JointError of(double[][] inverse, List<JointError.Row> rows) {
    int[] kept =
        rows.stream()
            .flatMapToInt(row -> cells(row).map(cell -> layout.logits[row.variable()][cell]))
            .filter(logit -> logit >= 0)
            .toArray();
    double[][] factor =
        Arrays.stream(kept)
            .mapToObj(a -> Arrays.stream(kept).mapToDouble(b -> inverse[a][b]).toArray())
            .toArray(double[][]::new);
    Cholesky.of(factor);
    List<List<Double>> directions = new ArrayList<>();
    for (int i = 0; i < kept.length; i++) {
      double[] change = new double[inverse.length];
      for (int j = i; j < kept.length; j++) {
        change[kept[j]] = factor[i][j];
      }
      directions.add(
          rows.stream()
              .flatMap(row -> cells(row).mapToObj(cell -> move(row, cell, change)))
              .toList());
    }
    return new JointError(rows, directions);
  }

  private IntStream cells(JointError.Row row) {
    int states = sizes[row.variable()];
    return IntStream.range(row.row() * states, (row.row() + 1) * states);
  }

  /** Returns how far a change in the logits moves a cell. */
  private double move(JointError.Row row, int cell, double[] change) {
    int v = row.variable();
    return cells(row)
        .filter(other -> layout.logits[v][other] >= 0)
        .mapToDouble(
            other ->
                tables[v][cell]
                    * ((cell == other ? 1 : 0) - tables[v][other])
                    * change[layout.logits[v][other]])
        .sum();
  }
}

package dd.fit.folds;

import dd.core.inference.Inference;
import dd.core.inference.Prediction;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.Arrays;

/** How badly estimates predict held-out cases. */
public final class HeldOut {
  private HeldOut() {}

  /**
   * Returns −Σ m log θ. A zero costs a large finite amount, so that choices can still be ranked.
   */
  public static double log(Table table, double[] held) {
    double[] cells = table.toArray();
    double loss = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      loss -= held[cell] == 0 ? 0 : held[cell] * Math.log(Math.max(1e-300, cells[cell]));
    }
    return loss;
  }

  /** Returns the Brier score: the squared distance of each case's indicator from its row. */
  public static double squared(Table table, double[] held) {
    Shape shape = table.shape();
    double loss = 0;
    for (int row = 0; row < shape.rows(); row++) {
      double[] estimates = table.row(row);
      double squares = Arrays.stream(estimates).map(p -> p * p).sum();
      for (int x = 0; x < estimates.length; x++) {
        loss += held[shape.cell(row, x)] * (1 - 2 * estimates[x] + squares);
      }
    }
    return loss;
  }

  /**
   * Returns whether the target's state in a case is not the most probable one given the rest of the
   * case. A rest that the network holds to be impossible counts as an error.
   */
  public static boolean misclassifies(Inference inference, int[] states, int target) {
    return inference
        .predict(target, states)
        .map(posterior -> Prediction.mostProbable(posterior) != states[target])
        .orElse(true);
  }
}

package dd.prior;

import dd.core.support.Require;
import java.util.List;
import java.util.Objects;

/**
 * Lets any row be unlike the others. With some prior chance a row is its own, and its estimate
 * weighs the two possibilities by how well each predicts its counts. Only {@link Adjustment#SMOOTH}
 * uses it. Immutable.
 *
 * @param chance the prior probability that a row is its own
 * @param own the prior of such a row. Under an {@link ExpertPrior} it keeps the expert's row
 *     instead
 * @param apart the rows that lend nothing to the others, in rising order
 * @since 1.1
 */
public record Guard(double chance, RowPrior own, List<Integer> apart) {
  /** Checks the chance, and sorts the rows. */
  public Guard {
    Require.within("the chance of a row being its own", chance, 0, 1);
    Objects.requireNonNull(own, "own");
    apart = apart.stream().distinct().sorted().toList();
  }
}

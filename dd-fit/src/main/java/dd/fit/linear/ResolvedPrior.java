package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Guard;
import dd.prior.TablePrior;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a stated prior is solved: what its modes come to, which rows lend, and who factorises. */
public final class ResolvedPrior {
  final TablePrior.Stated prior;
  final Adjustment adjustment;
  final Correlation correlation;

  /** Null unless the adjustment uses it. */
  final @Nullable Guard guard;

  /** Whether the prior is a single one with no step beyond the paper's, but for smoothing. */
  final boolean plain;

  /** Takes a prior whose modes are set. */
  public ResolvedPrior(TablePrior.Stated prior) {
    this.prior = prior;
    adjustment = Objects.requireNonNull(prior.adjustment());
    correlation = Objects.requireNonNull(prior.correlation());
    guard = adjustment == Adjustment.SMOOTH ? prior.guard() : null;
    plain =
        prior.parts().size() == 1
            && guard == null
            && (adjustment != Adjustment.SMOOTH || prior.parts().get(0).zeros() == 0);
  }

  /** Returns the place of the first part that has weight, which is the mode of a fitted average. */
  int lead() {
    return IntStream.range(0, prior.parts().size())
        .filter(j -> prior.parts().get(j).weight() > 0)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the counts without some rows. */
  public static TableCounts without(TableCounts counts, List<Integer> rows) {
    if (rows.isEmpty()) {
      return counts;
    }
    double[] cells = counts.toArray();
    int states = counts.shape().states();
    rows.forEach(row -> Arrays.fill(cells, row * states, (row + 1) * states, 0));
    return TableCounts.of(counts.shape(), cells);
  }

  TableCounts lending(TableCounts counts) {
    return guard == null ? counts : without(counts, guard.apart());
  }

  /**
   * The paper's estimator is ojalgo's to solve. An average takes many solves, which the kernel
   * makes faster.
   */
  Solution solve(PriorMoments moments, TableCounts lending) {
    return plain ? Solution.of(moments, lending) : Solution.withoutLibrary(moments, lending);
  }
}

package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.Guard;
import dd.prior.TablePrior;
import java.util.Objects;
import java.util.Set;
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

  /**
   * Returns how well a guarded expert's prior predicts each row from the others, as a
   * log-likelihood.
   */
  public double logPredictive(TableCounts counts) {
    return CellMoments.of(this, counts).logPredictive;
  }

  /** Returns the place of the first part that has weight, which is the mode of a fitted average. */
  int lead() {
    return IntStream.range(0, prior.parts().size())
        .filter(j -> prior.parts().get(j).weight() > 0)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the weight of the parts whose means are not the expert's own, which come first. */
  double shifted() {
    return prior.parts().stream()
        .filter(
            part ->
                !(prior.parts().get(0).prior() instanceof ExpertPrior first
                    && part.prior() instanceof ExpertPrior expert
                    && expert.means().equals(first.means())))
        .mapToDouble(TablePrior.Part::weight)
        .sum();
  }

  /**
   * Returns the counts without the rows that are set apart. Only priors that release 1.1.0 saved
   * have any.
   */
  TableCounts lending(TableCounts counts) {
    if (guard == null || guard.apart().isEmpty()) {
      return counts;
    }
    Set<Integer> apart = Set.copyOf(guard.apart());
    return counts.withRowCounts(row -> apart.contains(row) ? 0 : counts.rowCount(row));
  }

  /**
   * The paper's estimator is ojalgo's to solve. An average takes many solves, which the kernel
   * makes faster.
   */
  Solution solve(PriorMoments moments, TableCounts lending) {
    return plain ? Solution.of(moments, lending) : Solution.withoutLibrary(moments, lending);
  }
}

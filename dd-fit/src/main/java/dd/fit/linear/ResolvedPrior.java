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

/** A stated prior whose adjustment and correlation are known, ready to be solved. */
public final class ResolvedPrior {
  final TablePrior.Stated prior;
  final Adjustment adjustment;
  final Correlation correlation;

  /** Null unless the adjustment uses it. */
  final @Nullable Guard guard;

  /** Whether the prior is a single one with no step beyond the paper's, but for smoothing. */
  final boolean plain;

  /** Takes a prior whose adjustment and correlation are not null. */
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

  /** Returns Σ_f log P(m_f | the other rows), for an expert's prior with an outlier model. */
  public double logPredictive(TableCounts counts) {
    return CellMoments.of(this, counts).logPredictive;
  }

  /**
   * Returns the index of the leading part: the first with any weight, which the search puts at the
   * posterior mode.
   */
  int lead() {
    return IntStream.range(0, prior.parts().size())
        .filter(j -> prior.parts().get(j).weight() > 0)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns the total weight of the parts whose means differ from the first part's, which are the
   * expert's as written.
   */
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
   * Returns the counts that rows may borrow from: all but those of the excluded rows, {@link
   * Guard#apart}. Only priors that release 1.1.0 saved exclude any.
   */
  TableCounts lending(TableCounts counts) {
    if (guard == null || guard.apart().isEmpty()) {
      return counts;
    }
    Set<Integer> apart = Set.copyOf(guard.apart());
    return counts.withRowCounts(row -> apart.contains(row) ? 0 : counts.rowCount(row));
  }

  /**
   * Solves a single prior with ojalgo. An average takes many solves, where ddnet's own Cholesky
   * factorisation is faster.
   */
  Solution solve(PriorMoments moments, TableCounts lending) {
    return plain ? Solution.of(moments, lending) : Solution.withoutLibrary(moments, lending);
  }
}

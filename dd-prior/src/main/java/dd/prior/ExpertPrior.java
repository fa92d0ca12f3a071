package dd.prior;

import dd.core.InputException;
import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An expert's table as the prior means, with the row correlations of an MDD prior: σ<sub>·fg</sub>
 * = ρ<sub>fg</sub> √(σ<sub>·ff</sub> σ<sub>·gg</sub>).
 */
public final class ExpertPrior implements Prior {
  private final Table means;
  private final double alpha;
  private final Pi pi;

  private final Scale scale;

  private enum Scale {
    PROBABILITY,
    LOG_RATIO,
    BALANCED_LOG_RATIO
  }

  private ExpertPrior(Table means, double alpha, Pi pi, Scale scale) {
    this.scale = scale;
    this.means = means;
    this.alpha = alpha;
    this.pi = pi;
  }

  /** Returns a prior in which each of the expert's rows is worth α cases. */
  public static ExpertPrior of(Table means, double alpha, Pi pi) {
    if (means.hasNegativeEntry()) {
      throw new InputException("the prior means must not be negative");
    }
    return new ExpertPrior(
        means,
        MddMoments.checkAlpha(alpha),
        pi.forParents(means.shape().parents()),
        Scale.PROBABILITY);
  }

  /**
   * Returns a copy under which rows pass on how far they are from the expert's as log-ratios, so
   * that a rare probability keeps its order of size. Only {@link Adjustment#SMOOTH} does so.
   *
   * @since 1.1
   */
  public ExpertPrior onLogRatios() {
    return new ExpertPrior(means, alpha, pi, Scale.LOG_RATIO);
  }

  /**
   * Returns a copy {@linkplain #onLogRatios on log-ratios}, with each row weighted so that an
   * expert who is right expects no shift. Otherwise the rows that show a rare event count for more
   * than those that do not, and raise it.
   *
   * @since 1.3
   */
  public ExpertPrior onBalancedLogRatios() {
    return new ExpertPrior(means, alpha, pi, Scale.BALANCED_LOG_RATIO);
  }

  /**
   * Returns whether this comes from {@link #onBalancedLogRatios}.
   *
   * @since 1.3
   */
  public boolean isBalanced() {
    return scale == Scale.BALANCED_LOG_RATIO;
  }

  /**
   * Returns whether rows share on the scale of log-ratios.
   *
   * @since 1.1
   */
  public boolean isOnLogRatios() {
    return scale != Scale.PROBABILITY;
  }

  @Override
  public Optional<Pi> meanPi() {
    return Optional.of(pi);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExpertPrior that
        && means.equals(that.means)
        && alpha == that.alpha
        && pi.equals(that.pi)
        && scale == that.scale;
  }

  @Override
  public int hashCode() {
    return Objects.hash(means, alpha, pi);
  }

  @Override
  public String toString() {
    return "expert's prior with alpha " + Text.number(alpha) + " and pi " + pi;
  }

  /** Returns the expert's table. */
  public Table means() {
    return means;
  }

  /** Returns π, with a share for each parent. */
  public Pi pi() {
    return pi;
  }

  @Override
  public Shape shape() {
    return means.shape();
  }

  @Override
  public double alpha(int row) {
    return alpha;
  }

  @Override
  public PriorMoments moments(Correlation correlation) {
    return new MddMoments(
        shape(), alpha, means.toArray(), List.of(pi), new double[] {1}, correlation);
  }
}

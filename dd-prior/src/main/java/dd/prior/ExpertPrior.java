package dd.prior;

import dd.core.InputException;
import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.List;

/**
 * An expert's table as the prior means, with the row correlations of an MDD prior: σ<sub>·fg</sub>
 * = ρ<sub>fg</sub> √(σ<sub>·ff</sub> σ<sub>·gg</sub>).
 */
public final class ExpertPrior implements Prior {
  private final Table means;
  private final double alpha;
  private final Pi pi;

  private ExpertPrior(Table means, double alpha, Pi pi) {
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
        means, MddMoments.checkAlpha(alpha), pi.forParents(means.shape().parents()));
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

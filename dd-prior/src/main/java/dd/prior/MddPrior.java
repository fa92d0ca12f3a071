package dd.prior;

import dd.core.InputException;
import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A multiplicative dependent Dirichlet prior (6). Every row is Dirichlet(αμ), and π sets how much
 * two rows have in common.
 */
public final class MddPrior implements Prior {
  private final Shape shape;
  private final double alpha;
  private final double[] mu;
  private final Pi pi;

  private MddPrior(Shape shape, double alpha, double[] mu, Pi pi) {
    Require.length("mu", mu.length, shape.states());
    this.shape = shape;
    this.alpha = MddMoments.checkAlpha(alpha);
    this.mu = Require.distribution("mu", mu);
    this.pi = pi.forParents(shape.parents());
  }

  /**
   * Returns a prior.
   *
   * @throws InputException if α is not above zero, or μ or π does not suit the shape
   */
  public static MddPrior of(Shape shape, double alpha, double[] mu, Pi pi) {
    return new MddPrior(shape, alpha, mu, pi);
  }

  /** Returns a prior whose mean is the same for every state. */
  public static MddPrior uniform(Shape shape, double alpha, Pi pi) {
    double[] mu = new double[shape.states()];
    Arrays.fill(mu, 1.0 / mu.length);
    return of(shape, alpha, mu, pi);
  }

  /** Returns the paper's flat prior, with αμ<sub>x</sub> = 1. */
  public static MddPrior flat(Shape shape, Pi pi) {
    return uniform(shape, shape.states(), pi);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public double alpha(int row) {
    return alpha;
  }

  /** Returns a copy of μ. */
  public double[] mu() {
    return mu.clone();
  }

  /** Returns π, with a share for each parent. */
  public Pi pi() {
    return pi;
  }

  @Override
  public PriorMoments moments(Correlation correlation) {
    return mddMoments(correlation);
  }

  private MddMoments mddMoments(Correlation correlation) {
    return new MddMoments(shape, alpha, mu, List.of(pi), new double[] {1}, correlation);
  }

  /**
   * Returns (10): Cov(θ<sub>x|f</sub>, θ<sub>y|g</sub>) = μ<sub>x</sub>(δ<sub>xy</sub> −
   * μ<sub>y</sub>) ρ(α, γ<sub>fg</sub>) / (α + 1).
   */
  public double covariance(int f, int x, int g, int y, Correlation correlation) {
    return mu[x] * ((x == y ? 1 : 0) - mu[y]) / (alpha + 1) * mddMoments(correlation).rho(f, g);
  }

  /** Returns the same prior with every Gamma shape written out. */
  public GeneralPrior toGeneral() {
    double[][][] parents = new double[shape.parents()][][];
    Arrays.setAll(parents, w -> shapes(shape.parentStates(w), pi.parent(w)));
    return GeneralPrior.of(
        shape, shapes(1, pi.shared())[0], parents, shapes(shape.rows(), pi.own()));
  }

  private double[][] shapes(int copies, double share) {
    double[][] shapes = new double[copies][];
    Arrays.fill(shapes, Arrays.stream(mu).map(mean -> alpha * mean * share).toArray());
    return shapes;
  }

  /** Draws a table by the construction (4, 5). */
  public Table draw(RandomGenerator random) {
    return toGeneral().draw(random);
  }

  @Override
  public Optional<Pi> meanPi() {
    return Optional.of(pi);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MddPrior that
        && shape.equals(that.shape)
        && alpha == that.alpha
        && Arrays.equals(mu, that.mu)
        && pi.equals(that.pi);
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape, alpha, pi);
  }

  @Override
  public String toString() {
    return "MDD prior with alpha "
        + Text.number(alpha)
        + ", mu "
        + Arrays.toString(mu)
        + " and pi "
        + pi;
  }
}

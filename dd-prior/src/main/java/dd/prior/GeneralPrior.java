package dd.prior;

import dd.core.InputException;
import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A dependent Dirichlet prior in full (4): a Gamma shape α₀(x) for all rows, α<sub>w</sub>(x |
 * f<sub>w</sub>) for each state of each parent, and α₂(x | f) for each row.
 */
public final class GeneralPrior implements Prior {
  private final Shape shape;
  private final double[] shared;
  private final double[][][] parents;
  private final double[][] own;

  private GeneralPrior(Shape shape, double[] shared, double[][][] parents, double[][] own) {
    this.shape = shape;
    this.shared = copy("the shared shapes", new double[][] {shared}, 1)[0];
    Require.length("the list of parents' shapes", parents.length, shape.parents());
    this.parents = new double[parents.length][][];
    for (int w = 0; w < parents.length; w++) {
      this.parents[w] = copy("a parent's shapes", parents[w], shape.parentStates(w));
    }
    this.own = copy("the rows' own shapes", own, shape.rows());
    for (int row = 0; row < shape.rows(); row++) {
      Require.positive("the sum of the shapes of row " + (row + 1), alpha(row));
    }
  }

  /**
   * Returns a prior.
   *
   * @param shared α₀, by state
   * @param parents α<sub>w</sub>, by parent, the parent's state, and state
   * @param own α₂, by row and state
   * @throws InputException if a shape is negative, or all of a row's are zero
   */
  public static GeneralPrior of(
      Shape shape, double[] shared, double[][][] parents, double[][] own) {
    return new GeneralPrior(shape, shared, parents, own);
  }

  private double[][] copy(String name, double[][] shapes, int length) {
    Require.length(name, shapes.length, length);
    double[][] copy = new double[length][];
    for (int i = 0; i < length; i++) {
      Require.length(name, shapes[i].length, shape.states());
      copy[i] = shapes[i].clone();
      for (double value : copy[i]) {
        Require.nonNegative(name, value);
      }
    }
    return copy;
  }

  /** Returns a copy of α₀. */
  public double[] shared() {
    return shared.clone();
  }

  /** Returns a copy of α<sub>w</sub> for one state of a parent. */
  public double[] parent(int parent, int parentState) {
    return parents[parent][parentState].clone();
  }

  /** Returns a copy of α₂ for a row. */
  public double[] own(int row) {
    return own[row].clone();
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public double alpha(int row) {
    return sum(split(row, row)[0]);
  }

  /** Returns the shapes that two rows share, and those that each has alone. */
  private double[][] split(int f, int g) {
    double[][] parts = {shared.clone(), new double[shared.length], new double[shared.length]};
    for (int w = 0; w < parents.length; w++) {
      deal(parts, parents[w], shape.parentState(f, w), shape.parentState(g, w));
    }
    deal(parts, own, f, g);
    return parts;
  }

  private static void deal(double[][] parts, double[][] shapes, int first, int second) {
    for (int x = 0; x < parts[0].length; x++) {
      parts[first == second ? 0 : 1][x] += shapes[first][x];
      parts[2][x] += first == second ? 0 : shapes[second][x];
    }
  }

  /**
   * Returns Cov(θ<sub>x|f</sub>, θ<sub>y|g</sub>). Let the rows share shapes with total Λ and
   * shares λ, and keep totals A and B with shares a and b to themselves. With z = ζ(Λ, A, B), it is
   * z λ<sub>x</sub>(δ<sub>xy</sub> − λ<sub>y</sub>)/(Λ + 1) + {z − Λ²/((Λ + A)(Λ +
   * B))}(λ<sub>x</sub> − a<sub>x</sub>)(λ<sub>y</sub> − b<sub>y</sub>).
   */
  public double covariance(int f, int x, int g, int y) {
    return Pair.of(split(f, g)).covariance(x, y);
  }

  /** Always uses the exact ζ, since the parabola (11) belongs to MDD priors alone. */
  @Override
  public PriorMoments moments(Correlation correlation) {
    return new PriorMoments() {
      private final double[][] means =
          IntStream.range(0, shape.rows())
              .mapToObj(row -> shares(split(row, row)[0]))
              .toArray(double[][]::new);

      @Override
      public Shape shape() {
        return shape;
      }

      @Override
      public double mean(int row, int state) {
        return means[row][state];
      }

      @Override
      public double covariance(int f, int g) {
        Pair pair = Pair.of(split(f, g));
        double sum = 0;
        for (int x = 0; x < shape.states(); x++) {
          sum += pair.covariance(x, x);
        }
        return sum;
      }
    };
  }

  /** Draws a table by the construction (4, 5). */
  public Table draw(RandomGenerator random) {
    LogGamma gamma = new LogGamma(random);
    double[] common = gamma.draw(shared);
    double[][][] inherited = new double[parents.length][][];
    for (int w = 0; w < parents.length; w++) {
      inherited[w] = Arrays.stream(parents[w]).map(gamma::draw).toArray(double[][]::new);
    }
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      List<double[]> terms = new ArrayList<>(List.of(common, gamma.draw(own[row])));
      for (int w = 0; w < parents.length; w++) {
        terms.add(inherited[w][shape.parentState(row, w)]);
      }
      System.arraycopy(
          shares(LogGamma.scaledSum(terms)), 0, cells, shape.cell(row, 0), shape.states());
    }
    return Table.of(shape, cells);
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  private static double[] shares(double[] values) {
    double sum = sum(values);
    double[] shares = new double[values.length];
    for (int x = 0; sum > 0 && x < shares.length; x++) {
      shares[x] = values[x] / sum;
    }
    return shares;
  }

  /** The parts of the covariance formula that do not depend on the states. */
  private static final class Pair {
    private final double[][] shares;
    private final double within;
    private final double between;

    private Pair(double[][] shares, double within, double between) {
      this.shares = shares;
      this.within = within;
      this.between = between;
    }

    static Pair of(double[][] parts) {
      double common = sum(parts[0]);
      double a = sum(parts[1]);
      double b = sum(parts[2]);
      double zeta = Zeta.exact(common, a, b);
      // U is constant if a row keeps nothing to itself, and then the second term vanishes.
      double between =
          a == 0 || b == 0 ? 0 : zeta - common * common / ((common + a) * (common + b));
      return new Pair(
          new double[][] {shares(parts[0]), shares(parts[1]), shares(parts[2])},
          zeta / (common + 1),
          between);
    }

    double covariance(int x, int y) {
      double[] common = shares[0];
      return within * common[x] * ((x == y ? 1 : 0) - common[y])
          + between * (common[x] - shares[1][x]) * (common[y] - shares[2][y]);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GeneralPrior that
        && shape.equals(that.shape)
        && Arrays.equals(shared, that.shared)
        && Arrays.deepEquals(parents, that.parents)
        && Arrays.deepEquals(own, that.own);
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape, Arrays.hashCode(shared));
  }

  @Override
  public String toString() {
    return "general DD prior for " + shape;
  }
}

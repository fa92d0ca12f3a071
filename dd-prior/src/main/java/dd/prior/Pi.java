package dd.prior;

import dd.core.InputException;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The shares π of an MDD prior (6), which sum to one: π₀ that all rows have in common, a
 * π<sub>w</sub> that rows have in common when they agree on parent w, and each row's own π₂.
 * Immutable.
 */
public final class Pi {
  /** The paper's compromise (0.25, 0.5, 0.25). */
  public static final Pi COMPROMISE = symmetric(0.25, 0.5, 0.25);

  /** Independent rows, (0, 0, 1). */
  public static final Pi INDEPENDENT = symmetric(0, 0, 1);

  private final double[] shares;
  private final boolean symmetric;

  private Pi(double[] shares, boolean symmetric) {
    this.shares = Require.distribution("pi", shares);
    this.symmetric = symmetric;
  }

  /** Returns the symmetric form (7), in which the parents of any table share π₁ equally. */
  public static Pi symmetric(double shared, double parents, double own) {
    return new Pi(new double[] {shared, parents, own}, true);
  }

  /** Returns shares with a π<sub>w</sub> for each parent, in order. */
  public static Pi of(double shared, double[] parents, double own) {
    double[] shares = new double[parents.length + 2];
    shares[0] = shared;
    System.arraycopy(parents, 0, shares, 1, parents.length);
    shares[parents.length + 1] = own;
    return new Pi(shares, false);
  }

  /**
   * Returns the symmetric shares that are multiples of 1/steps, with π₀ rising slowest.
   *
   * @param steps from 1 to 100
   */
  public static List<Pi> simplex(int steps) {
    double n = Require.within("the number of steps", steps, 1, 100);
    List<Pi> points = new ArrayList<>();
    for (int shared = 0; shared <= steps; shared++) {
      for (int parents = 0; shared + parents <= steps; parents++) {
        points.add(symmetric(shared / n, parents / n, (steps - shared - parents) / n));
      }
    }
    return List.copyOf(points);
  }

  /**
   * Returns these shares with one π<sub>w</sub> for each parent of a table.
   *
   * @throws InputException if they were given for another number of parents
   */
  public Pi forParents(int parents) {
    if (!symmetric) {
      Require.length("pi for the parents", shares.length - 2, parents);
      return this;
    }
    double[] each = new double[parents];
    Arrays.fill(each, shares[1] / parents);
    return of(shared(), each, parents == 0 ? own() + shares[1] : own());
  }

  /** Returns π₀. */
  public double shared() {
    return shares[0];
  }

  /** Returns π₁, the sum over the parents. */
  public double parents() {
    double sum = 0;
    for (int i = 1; i < shares.length - 1; i++) {
      sum += shares[i];
    }
    return sum;
  }

  /**
   * Returns π<sub>w</sub>.
   *
   * @throws IllegalStateException for the symmetric form, before {@link #forParents}
   */
  public double parent(int parent) {
    if (symmetric) {
      throw new IllegalStateException("a symmetric pi has no share by parent; call forParents");
    }
    return shares[1 + Objects.checkIndex(parent, shares.length - 2)];
  }

  /** Returns π₂. */
  public double own() {
    return shares[shares.length - 1];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pi that
        && symmetric == that.symmetric
        && Arrays.equals(shares, that.shares);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(shares);
  }

  /** Returns (π₀, π₁, π₂) for display. */
  @Override
  public String toString() {
    return "(" + rounded(shared()) + ", " + rounded(parents()) + ", " + rounded(own()) + ")";
  }

  private static String rounded(double share) {
    return Text.number(Math.rint(share * 1000) / 1000);
  }

  /** Returns the weighted mean of shares that are given by parent. */
  static Pi mean(List<Pi> pis, double[] weights) {
    double[] sums = new double[pis.get(0).shares.length];
    for (int j = 0; j < weights.length; j++) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weights[j] * pis.get(j).shares[i];
      }
    }
    return new Pi(sums, false);
  }
}

package dd.prior;

import dd.core.support.Require;

/** How to compute ρ(α, γ), the correlation of two rows that share the part γ of their prior. */
public enum Correlation {
  /** The parabola (11) through the exact ρ(α, 0.5). Tables of any size can use it. */
  QUADRATIC,

  /** (9) with the exact ζ. */
  EXACT,

  /** The parabola (11) through ρ(α, 0.5) from (8), which gives the numbers printed in the paper. */
  PUBLISHED;

  /** Returns ρ(α, γ), for α &gt; 0 and γ from 0 to 1. */
  public double rho(double alpha, double gamma) {
    Require.within("gamma", gamma, 0, 1);
    return this == EXACT ? fromZeta(alpha, gamma) : parabola(shortfall(alpha), gamma);
  }

  /** Returns d = 0.5 − ρ(α, 0.5), with which (11) reads γ − 4dγ(1 − γ). */
  public double shortfall(double alpha) {
    return Math.max(0, 0.5 - fromZeta(alpha, 0.5));
  }

  static double parabola(double shortfall, double gamma) {
    return gamma - 4 * shortfall * gamma * (1 - gamma);
  }

  private double fromZeta(double alpha, double gamma) {
    double shared = Require.positive("alpha", alpha) * gamma;
    double own = alpha * (1 - gamma);
    double zeta =
        this == PUBLISHED ? Zeta.approximate(shared, own, own) : Zeta.exact(shared, own, own);
    return (alpha + 1) / (shared + 1) * zeta;
  }
}

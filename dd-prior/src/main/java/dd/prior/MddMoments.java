package dd.prior;

import dd.core.linear.PriorMoments;
import dd.core.linear.SharedTerms;
import dd.core.network.Shape;
import dd.core.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Moments whose row correlations are those of an MDD prior, or their mean over several π. Each row
 * may have its own mean, with σ·fg = ρ_fg √(σ·ff σ·gg).
 */
final class MddMoments implements PriorMoments {
  private final Shape shape;
  private final double alpha;
  private final Correlation correlation;
  private final double shortfall;
  private final Pi[] pis;
  private final double[] weights;

  /** The means of every row, or of one row that stands for all. */
  private final double[] means;

  private final double[] deviations;

  MddMoments(
      Shape shape,
      double alpha,
      double[] means,
      List<Pi> pis,
      double[] weights,
      Correlation correlation) {
    this.shape = shape;
    this.alpha = alpha;
    this.means = means;
    this.pis = pis.toArray(new Pi[0]);
    this.weights = weights;
    this.correlation = correlation;
    shortfall = correlation.shortfall(alpha);
    deviations = new double[means.length / shape.states()];
    for (int row = 0; row < deviations.length; row++) {
      double spread = 0;
      for (int x = 0; x < shape.states(); x++) {
        spread += mean(row, x) * (1 - mean(row, x));
      }
      deviations[row] = Math.sqrt(Math.max(0, spread) / (alpha + 1));
    }
  }

  /** Checks α. Beyond this range, α + 1 could not be told from 1 or from α. */
  static double checkAlpha(double alpha) {
    return Require.within("alpha", Require.positive("alpha", alpha), 1e-12, 1e14);
  }

  private int own(int row) {
    return deviations.length == 1 ? 0 : row;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public double mean(int row, int state) {
    return means[shape.cell(own(row), state)];
  }

  @Override
  public double covariance(int f, int g) {
    return deviations[own(f)] * deviations[own(g)] * rho(f, g);
  }

  double rho(int f, int g) {
    if (f == g) {
      return 1;
    }
    double rho = 0;
    for (int j = 0; j < pis.length; j++) {
      double gamma = pis[j].shared();
      for (int w = shape.parents() - 1, a = f, b = g; w >= 0; w--) {
        int size = shape.parentStates(w);
        gamma += a % size == b % size ? pis[j].parent(w) : 0;
        a /= size;
        b /= size;
      }
      rho +=
          weights[j]
              * (correlation == Correlation.EXACT
                  ? correlation.rho(alpha, Math.min(1, gamma))
                  : parabola(gamma));
    }
    return rho;
  }

  private double parabola(double gamma) {
    return Correlation.parabola(shortfall, gamma);
  }

  @Override
  public Optional<SharedTerms> sharedTerms() {
    // Rows that share nothing are independent in every mode.
    boolean independent = Arrays.stream(pis).allMatch(pi -> pi.own() == 1);
    return correlation == Correlation.EXACT && !independent
        ? Optional.empty()
        : Optional.of(this::coefficient);
  }

  /** Expands the γ² of the parabola, in which γ is a sum of indicators. */
  private double coefficient(int w, int u) {
    double sum = 0;
    for (int j = 0; j < pis.length; j++) {
      Pi pi = pis[j];
      if (u == SharedTerms.NONE) {
        sum += weights[j] * parabola(pi.shared());
      } else if (w == SharedTerms.NONE) {
        sum += weights[j] * (parabola(pi.shared() + pi.parent(u)) - parabola(pi.shared()));
      } else {
        sum += weights[j] * 8 * shortfall * pi.parent(w) * pi.parent(u);
      }
    }
    return sum;
  }
}

package dd.prior.answers;

import dd.core.inference.Interval;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * Bounds on mutual information, by the delta method on its root, which is the length of the vector
 * r of {@link Dependence}. Noise along r moves that length either way. Noise across r adds its
 * variance to the square, in the estimate or in the truth. Immutable.
 */
final class InformationBounds {
  /**
   * Shared evidence shrinks a dependence that the cases leave unclear, so its upper bound lies up
   * to this share further out.
   */
  private static final double SHRINKAGE = 0.7;

  private final double z;
  private final double mostFromProducts;

  /** Takes the number of cases behind the tables. */
  InformationBounds(double level, double cases) {
    z = Math.sqrt(2) * Erf.erfInv(level);
    // The variance of a root that is counted straight from the cases.
    mostFromProducts = 1 / (2 * cases);
  }

  /**
   * Returns the bounds, in nats.
   *
   * @param variances for each probe of the dependence, the independent parts of its variance
   */
  Interval of(Dependence dependence, List<double[]> variances) {
    double information = dependence.information();
    if (variances.isEmpty()) {
      return new Interval(information, information);
    }
    double[] parts = variances.get(0).clone();
    double along = Arrays.stream(parts).sum();
    double across = 0;
    for (double[] probe : variances.subList(1, variances.size())) {
      double standsFor = (dependence.degreesOfFreedom() - 1.0) / (variances.size() - 1);
      across += standsFor * Arrays.stream(probe).sum();
      Arrays.setAll(parts, i -> parts[i] + standsFor * probe[i]);
    }
    double unclear = information == 0 ? 1 : (along + across) / (information + along + across);
    double widening = Math.pow(1 + SHRINKAGE * unclear, 2);
    Arrays.setAll(parts, i -> widening * parts[i]);
    double wider = widening * along + Math.min(mostFromProducts, fromProducts(information, parts));
    double root = Math.sqrt(information);
    double lower = Math.pow(Math.max(0, root - z * Math.sqrt(along)), 2) - across;
    double upper = Math.pow(root + z * Math.sqrt(wider), 2) + across;
    return new Interval(
        Math.max(0, Math.min(information, lower)),
        Math.max(information, Math.min(dependence.ceiling(), upper)));
  }

  /**
   * Along a path the tables' effects multiply, so two weak links hide each other's errors from the
   * gradient. A product s of independent factors has the variance s² {Π (1 + v/s²) − 1}, where v is
   * each one's part under the delta method. This returns what that adds. It overstates where paths
   * cancel, which is why it has a limit.
   */
  private static double fromProducts(double information, double[] parts) {
    if (information == 0) {
      return 0;
    }
    double log = Arrays.stream(parts).map(part -> Math.log1p(part / information)).sum();
    return Math.max(0, information * Math.expm1(log) - Arrays.stream(parts).sum());
  }
}

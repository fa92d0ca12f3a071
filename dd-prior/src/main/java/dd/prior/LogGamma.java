package dd.prior;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.MersenneTwister;

/** Draws the logarithms of Gamma variables, because with a small shape the variables underflow. */
final class LogGamma {
  private final MersenneTwister random;

  LogGamma(RandomGenerator seeds) {
    random = new MersenneTwister(seeds.nextLong());
  }

  /** Uses Gamma(a) = Gamma(a + 1) · U^(1/a). A shape of zero gives −∞. */
  double[] draw(double[] shapes) {
    double[] logs = new double[shapes.length];
    for (int x = 0; x < logs.length; x++) {
      logs[x] =
          shapes[x] == 0
              ? Double.NEGATIVE_INFINITY
              : Math.log(new GammaDistribution(random, shapes[x] + 1, 1).sample())
                  + Math.log1p(-random.nextDouble()) / shapes[x];
    }
    return logs;
  }

  /** Returns the sum of the variables, state by state, divided by the largest of them. */
  static double[] scaledSum(List<double[]> logs) {
    double largest = logs.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    double[] sum = new double[logs.get(0).length];
    for (double[] term : logs) {
      for (int x = 0; x < sum.length; x++) {
        sum[x] += Math.exp(term[x] - largest);
      }
    }
    return sum;
  }
}

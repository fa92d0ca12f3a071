package dd.core.monotone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The mean of a posterior whose draws are each projected (Lin and Dunson, 2014). Projecting the
 * mean alone would flatten rows into ties, and would learn nothing from two unsure rows that happen
 * to be in order.
 *
 * <p>The draws are fixed normal scores, in mirrored pairs, dealt to each row in an order of its
 * own. So the result is smooth in its inputs, needs no seed, and is the input itself where every
 * draw is in order.
 */
final class ProjectedDraws {
  /** The middles of the upper eight of sixteen equal parts of the normal distribution. */
  private static final double[] SCORES = {0.078, 0.237, 0.402, 0.579, 0.776, 1.010, 1.318, 1.863};

  /** Below 1, so that no draw has a zero that the row has not. */
  private static final double MOST_OF_SPREAD = 0.95;

  private ProjectedDraws() {}

  /** Takes probabilities with their precisions, and returns the mean projection. */
  static double[] mean(double[] values, double[] precisions, UnaryOperator<double[]> projection) {
    double[][] moves = new double[SCORES.length][values.length];
    Random dealer = new Random(1);
    List<Double> scores = new ArrayList<>(Arrays.stream(SCORES).boxed().toList());
    for (int i = 0; i < values.length; i++) {
      Collections.shuffle(scores, dealer);
      for (int pair = 0; pair < SCORES.length; pair++) {
        moves[pair][i] =
            (dealer.nextBoolean() ? 1 : -1) * move(values[i], precisions[i], scores.get(pair));
      }
    }
    double[] mean = values.clone();
    for (double[] move : moves) {
      for (int side : new int[] {-1, 1}) {
        double[] draw =
            IntStream.range(0, mean.length).mapToDouble(i -> values[i] + side * move[i]).toArray();
        double[] projected = projection.apply(draw);
        Arrays.setAll(mean, i -> mean[i] + (projected[i] - draw[i]) / (2 * SCORES.length));
      }
    }
    return mean;
  }

  /**
   * About z standard deviations, but under p(1 − p). Then p plus or minus it rises with p, and a
   * drawn row is a distribution.
   */
  private static double move(double p, double precision, double z) {
    double spread = Math.max(0, p * (1 - p));
    return Math.min(MOST_OF_SPREAD * spread, z * Math.sqrt(spread / precision));
  }
}

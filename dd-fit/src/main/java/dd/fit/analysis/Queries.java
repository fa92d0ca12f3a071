package dd.fit.analysis;

import dd.core.InputException;
import dd.core.inference.Answer;
import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.fit.dirichlet.BetaInterval;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Answers queries, with error bars where the tables were estimated. */
public final class Queries {
  private final FittedNetwork fit;
  private final Inference inference;

  private Queries(FittedNetwork fit) {
    this.fit = fit;
    inference = Inference.of(fit.network());
  }

  /**
   * Prepares a fit for any number of queries. The result is immutable, and safe to share between
   * threads.
   *
   * @throws InputException if a table has a negative entry
   * @since 1.1
   */
  public static Queries of(FittedNetwork fit) {
    return new Queries(fit);
  }

  /**
   * Returns the distribution of the target given some states, taking the tables as known.
   *
   * @throws InputException as {@link Inference#posterior(String, Map)} does
   */
  public static Answer answer(Network network, String target, Map<String, String> given) {
    double[] posterior = Inference.of(network).posterior(target, given);
    return new Answer(
        network.variable(network.indexOf(target)),
        Arrays.stream(posterior).boxed().toList(),
        List.of());
  }

  /**
   * Returns the distribution of the target with an interval for each state, by the delta method
   * (Van Allen, Greiner and Hooper, 2001).
   *
   * <p>For q = P(h | e), ∂q/∂θ<sub>x|f</sub> = q {P(x, f | h, e) − P(x, f | e)} / θ<sub>x|f</sub>.
   * Tables are independent, and each adds {@link FittedTable#variance} of its part of the gradient.
   * The interval is that of the Beta distribution with mean q and that variance.
   */
  public static Answer answer(
      FittedNetwork fit, String target, Map<String, String> given, double level) {
    return of(fit).ask(target, given, level);
  }

  /**
   * Answers as {@link #answer(FittedNetwork, String, Map, double)} does.
   *
   * @throws InputException if a name is unknown, the evidence is impossible, or the query is too
   *     large for memory
   * @since 1.1
   */
  public Answer ask(String target, Map<String, String> given, double level) {
    Network network = fit.network();
    Interval.checkLevel(level);
    double[] posterior = inference.posterior(target, given);
    int t = network.indexOf(target);
    int[] evidence = inference.evidence(given);
    Map<Integer, double[]> before = cellPosteriors(network, inference, evidence, t);
    List<Interval> intervals = new ArrayList<>();
    for (int x = 0; x < posterior.length; x++) {
      Parallel.checkInterrupt();
      double q = posterior[x];
      double variance = 0;
      if (q > 0 && q < 1) {
        int[] both = evidence.clone();
        both[t] = x;
        variance = q * q * varianceOfLog(fit, before, cellPosteriors(network, inference, both, t));
      }
      intervals.add(BetaInterval.of(q, variance, q, level));
    }
    return new Answer(network.variable(t), Arrays.stream(posterior).boxed().toList(), intervals);
  }

  private static Map<Integer, double[]> cellPosteriors(
      Network network, Inference inference, int[] evidence, int target) {
    Map<Integer, double[]> cells = new TreeMap<>();
    inference.visitCells(
        evidence,
        new int[] {target},
        (v, cell, probability) ->
            cells.computeIfAbsent(v, key -> new double[network.shape(v).cells()])[cell] =
                probability);
    return cells;
  }

  private static double varianceOfLog(
      FittedNetwork fit, Map<Integer, double[]> before, Map<Integer, double[]> after) {
    double variance = 0;
    for (Map.Entry<Integer, double[]> entry : after.entrySet()) {
      FittedTable table = fit.tables().get(entry.getKey());
      double[] old = Objects.requireNonNull(before.get(entry.getKey()));
      double[] gradient = table.table().toArray();
      for (int cell = 0; cell < gradient.length; cell++) {
        gradient[cell] =
            gradient[cell] == 0 ? 0 : (entry.getValue()[cell] - old[cell]) / gradient[cell];
      }
      variance += table.variance(gradient);
    }
    return variance;
  }
}

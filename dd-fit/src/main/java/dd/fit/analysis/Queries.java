package dd.fit.analysis;

import dd.core.InputException;
import dd.core.inference.Answer;
import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.prior.errors.DeltaMethod;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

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
    return new Answer(
        network.variable(t),
        Arrays.stream(posterior).boxed().toList(),
        DeltaMethod.intervals(fit, inference, t, inference.evidence(given), posterior, level));
  }
}

package dd.fit.analysis;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.inference.Answer;
import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.inference.Prediction;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.answers.DeltaMethod;
import dd.prior.answers.Scenario;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
        DeltaMethod.of(fit, inference, t, inference.evidence(given), posterior).intervals(level));
  }

  /**
   * Answers a question, taking the tables as known.
   *
   * @throws InputException as {@link #ask(Question, double)} does
   * @since 1.2
   */
  public static Reply answer(Network network, Question question) {
    return reply(network, Inference.of(network), question, null, Double.NaN);
  }

  /**
   * Answers a question with error bars. Those of a difference and a ratio allow for the errors that
   * the two answers share.
   *
   * @throws InputException if a name is unknown, a likelihood has the wrong length, the evidence is
   *     impossible, or the joint table has over 10,000 cells
   * @since 1.2
   */
  public Reply ask(Question question, double level) {
    return reply(fit.network(), inference, question, fit, Interval.checkLevel(level));
  }

  /** One side of a comparison. */
  private record Side(
      Scenario scenario, List<Reply.Estimate> estimates, @Nullable DeltaMethod errors) {
    static Side of(Scenario scenario, @Nullable FittedNetwork fit, double level) {
      double[] probabilities = scenario.probabilities();
      DeltaMethod errors = fit == null ? null : DeltaMethod.of(fit, scenario, probabilities);
      Optional<List<Interval>> intervals =
          Optional.ofNullable(errors).map(method -> method.intervals(level));
      return new Side(
          scenario,
          IntStream.range(0, probabilities.length)
              .mapToObj(x -> new Reply.Estimate(probabilities[x], intervals.map(all -> all.get(x))))
              .toList(),
          errors);
    }

    Reply.Contrast against(Side other, int x) {
      return Contrasts.of(
          estimates.get(x),
          other.estimates.get(x),
          errors == null || other.errors == null ? 0 : errors.correlation(x, other.errors));
    }
  }

  private static Reply reply(
      Network network,
      Inference inference,
      Question question,
      @Nullable FittedNetwork fit,
      double level) {
    Side side = Side.of(new Scenario(network, inference, question), fit, level);
    Optional<Side> versus =
        question
            .alternative()
            .map(other -> Side.of(new Scenario(network, inference, other), fit, level));
    return new Reply(
        question,
        IntStream.range(0, side.estimates.size())
            .mapToObj(
                x ->
                    new Reply.Outcome(
                        side.scenario.states(x),
                        side.estimates.get(x),
                        versus.map(other -> side.against(other, x))))
            .toList());
  }

  /**
   * Predicts a target in each case, with the bounds that a query for that case would give.
   *
   * @throws InputException if the cases are for another structure
   * @since 1.2
   */
  public Prediction predict(
      Cases cases, String target, double level, int threads, Progress progress) {
    Interval.checkLevel(level);
    Prediction prediction =
        Prediction.of(cases.withNetwork(fit.network()), target, threads, progress);
    int t = fit.network().indexOf(target);
    Map<IntBuffer, List<Interval>> known = new ConcurrentHashMap<>();
    return prediction.withIntervals(
        Parallel.map(
            threads,
            cases.size(),
            i -> {
              progress.report("finding the bounds", i, cases.size());
              int[] evidence = cases.states(i);
              evidence[t] = -1;
              return known.computeIfAbsent(
                  IntBuffer.wrap(evidence),
                  key ->
                      prediction
                          .probabilities(i)
                          .map(
                              posterior ->
                                  DeltaMethod.of(fit, inference, t, evidence, posterior)
                                      .intervals(level))
                          .orElse(List.of()));
            }));
  }
}

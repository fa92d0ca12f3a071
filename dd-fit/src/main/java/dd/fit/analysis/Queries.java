package dd.fit.analysis;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.inference.Answer;
import dd.core.inference.Prediction;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Map;

/** The queries of earlier releases. Each is passed to {@link Answers}. */
public final class Queries {
  private final Network network;
  private final Answers answers;

  private Queries(Network network, Answers answers) {
    this.network = network;
    this.answers = answers;
  }

  /**
   * Prepares a fit for any number of queries. The result is immutable, and safe to share between
   * threads.
   *
   * @throws InputException if a table has a negative entry
   * @since 1.1
   */
  public static Queries of(FittedNetwork fit) {
    return new Queries(fit.network(), Answers.of(fit));
  }

  /**
   * Returns the distribution of the target given some states, taking the tables as known.
   *
   * @throws InputException as {@link Answers#ask} does
   */
  public static Answer answer(Network network, String target, Map<String, String> given) {
    return answer(network, Answers.of(network), target, given);
  }

  /** Returns the distribution of the target with an interval for each state. */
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
    return answer(network, answers.withLevel(level), target, given);
  }

  private static Answer answer(
      Network network, Answers answers, String target, Map<String, String> given) {
    Question question = Question.of(target);
    for (Map.Entry<String, String> pair : given.entrySet()) {
      question = question.given(pair.getKey(), pair.getValue());
    }
    List<Reply.Estimate> found =
        answers.ask(question).outcomes().stream().map(Reply.Outcome::probability).toList();
    return new Answer(
        network.variable(network.indexOf(target)),
        found.stream().map(Reply.Estimate::value).toList(),
        found.stream().flatMap(estimate -> estimate.interval().stream()).toList());
  }

  /**
   * Answers a question, taking the tables as known.
   *
   * @throws InputException as {@link #ask(Question, double)} does
   * @since 1.2
   */
  public static Reply answer(Network network, Question question) {
    return Answers.of(network).ask(question);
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
    return answers.withLevel(level).ask(question);
  }

  /**
   * Predicts a target in each case, with the bounds that a query for that case would give.
   *
   * @throws InputException if the cases are for another structure
   * @since 1.2
   */
  public Prediction predict(
      Cases cases, String target, double level, int threads, Progress progress) {
    return answers.withLevel(level).predict(cases, target, threads, progress);
  }
}

package dd.prior.result;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.inference.Interval;
import dd.core.inference.Prediction;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.answers.Replies;

/**
 * A network that is prepared for any number of questions. A fit's answers have error bars, by the
 * delta method (Van Allen, Greiner and Hooper, 2001). Immutable, and safe to share between threads.
 *
 * <p>For q = P(h | e), ∂q/∂θ<sub>x|f</sub> = q {P(x, f | h, e) − P(x, f | e)} / θ<sub>x|f</sub>,
 * and each table adds {@link FittedTable#variance} of its part of that gradient.
 *
 * @since 1.3
 */
public final class Answers {
  private static final double USUAL_LEVEL = 0.9;

  private final Replies replies;
  private final double level;

  private Answers(Replies replies, double level) {
    this.replies = replies;
    this.level = level;
  }

  /**
   * Prepares a network whose tables are taken as known, so that its answers have no bounds.
   *
   * @throws InputException if a variable has no usable table
   */
  public static Answers of(Network network) {
    return new Answers(new Replies(network, null), USUAL_LEVEL);
  }

  /**
   * Prepares a fit, for bounds at the level 0.9.
   *
   * @throws InputException if a table has a negative entry
   */
  public static Answers of(FittedNetwork fit) {
    FitErrors errors = new FitErrors(fit.network(), fit.counts(), fit.tables(), fit.jointErrors());
    return new Answers(new Replies(fit.network(), errors), USUAL_LEVEL);
  }

  /** Returns a copy whose bounds are at a level between 0 and 1. */
  public Answers withLevel(double other) {
    return new Answers(replies, Interval.checkLevel(other));
  }

  /**
   * Answers a question. The bounds of a difference and a ratio allow for the errors that the two
   * answers share.
   *
   * @throws InputException if a name is unknown, a likelihood has the wrong length, the evidence is
   *     impossible, the joint table has over 10,000 cells, or inference is too large for memory
   */
  public Reply ask(Question question) {
    return replies.ask(question, level);
  }

  /**
   * Ranks the other variables by their information about a question's target, and the rows of a fit
   * by their share of the answer's error.
   *
   * @throws InputException as {@link #ask} does, and if the target is observed or set, there are
   *     several, or the question has an alternative
   */
  public Sensitivity sensitivity(Question question, int threads, Progress progress) {
    return replies.sensitivity(question, level, Parallel.checkThreads(threads), progress);
  }

  /**
   * Predicts a target in each case from its other cells, with the bounds that a query would give.
   *
   * @throws InputException if the cases are for another structure
   */
  public Prediction predict(Cases cases, String target, int threads, Progress progress) {
    return replies.predict(cases, target, level, threads, progress);
  }
}

package dd.prior.answers;

import dd.core.InputException;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.prior.beta.BetaInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distribution of some targets under one set of evidence, and its errors. For one thread. */
final class Distribution {
  /** Each outcome of a joint table takes an inference of its own. */
  private static final int MOST_OUTCOMES = 10_000;

  /** One for each outcome, the last target fastest. */
  final double[] probabilities;

  final Beliefs beliefs;
  final int[] targets;
  private @Nullable CellUse evidenceUse;

  Distribution(Beliefs beliefs, int[] targets, double[] probabilities) {
    this.beliefs = beliefs;
    this.targets = targets;
    this.probabilities = probabilities;
  }

  /** Answers a question, without its alternative, or returns nothing if that is impossible. */
  static Optional<Distribution> find(Beliefs plain, Question question) {
    Network known = plain.network;
    int[] targets = question.targets().stream().mapToInt(known::indexOf).toArray();
    double outcomes =
        Arrays.stream(targets).mapToDouble(t -> known.shape(t).states()).reduce(1, (a, b) -> a * b);
    if (targets.length > 1 && outcomes > MOST_OUTCOMES) {
      throw InputException.tooLarge(
          "the joint table of "
              + Text.list(question.targets())
              + " would have "
              + Text.count(outcomes, "cell")
              + ", and the limit is "
              + Text.number(MOST_OUTCOMES)
              + "; ask about fewer variables");
    }
    Beliefs beliefs = Scenario.of(plain, question);
    return question.ahead() > 0
        ? Unrolled.forecast(known, beliefs, targets, question.ahead())
        : beliefs.joint(targets).map(joint -> new Distribution(beliefs, targets, joint));
  }

  /** The same, but refuses impossible evidence. */
  static Distribution of(Beliefs plain, Question question) {
    return find(plain, question)
        .orElseThrow(
            () ->
                new InputException(
                    "the evidence in "
                        + Text.printable(question.toString())
                        + " is impossible: the network gives it probability 0; remove or correct"
                        + " part of it"));
  }

  /** Returns the beliefs with the targets in the states of an outcome as well. */
  Beliefs given(int outcome) {
    int[] event = beliefs.evidence.clone();
    for (int i = targets.length - 1, rest = outcome;
        i >= 0;
        rest /= beliefs.network.shape(targets[i--]).states()) {
      event[targets[i]] = rest % beliefs.network.shape(targets[i]).states();
    }
    return beliefs.given(event);
  }

  /** Returns the targets' states in an outcome. */
  List<String> states(int outcome) {
    int[] event = given(outcome).evidence;
    return Arrays.stream(targets)
        .mapToObj(t -> beliefs.network.variable(t).states().get(event[t]))
        .toList();
  }

  /** Returns the error of an outcome's probability, or nothing if the evidence settles it. */
  Optional<AnswerError> error(TableErrors errors, int outcome) {
    Beliefs both = given(outcome);
    if (probabilities[outcome] == 0 || Arrays.equals(both.evidence, beliefs.evidence)) {
      return Optional.empty();
    }
    return Optional.of(
        new AnswerError(
            errors,
            evidenceUse(),
            both.use(),
            (v, table) -> beliefs.withTable(v, table).joint(targets).map(joint -> joint[outcome])));
  }

  /** Returns the gradient of an outcome's probability in the cells of the fitted network. */
  Gradient gradient(Network fitted, int outcome) {
    return Gradient.of(fitted, evidenceUse(), given(outcome).use());
  }

  private CellUse evidenceUse() {
    evidenceUse = evidenceUse == null ? beliefs.use() : evidenceUse;
    return evidenceUse;
  }

  /** Returns the interval of each outcome. */
  List<Interval> intervals(TableErrors errors, double level) {
    List<Interval> intervals = new ArrayList<>();
    for (int x = 0; x < probabilities.length; x++) {
      double p = probabilities[x];
      Interval interval =
          error(errors, x).map(error -> error.interval(level)).orElse(new Interval(p, p));
      intervals.add(BetaInterval.holding(interval.lower(), interval.upper(), p));
    }
    // An outcome may be certain if all the others may be impossible.
    List<Integer> sure =
        IntStream.range(0, probabilities.length)
            .filter(x -> intervals.get(x).lower() > 0)
            .boxed()
            .toList();
    if (sure.size() == 1) {
      intervals.set(sure.get(0), new Interval(intervals.get(sure.get(0)).lower(), 1));
    }
    return intervals;
  }

  /** Returns each outcome's probability, with its bounds if the tables have errors. */
  List<Reply.Estimate> estimates(@Nullable TableErrors errors, double level) {
    Optional<List<Interval>> bounds = Optional.ofNullable(errors).map(e -> intervals(e, level));
    return IntStream.range(0, probabilities.length)
        .mapToObj(x -> new Reply.Estimate(probabilities[x], bounds.map(all -> all.get(x))))
        .toList();
  }

  /** Returns the correlation of an outcome's errors here and under other evidence. */
  double correlation(TableErrors errors, int outcome, Distribution other) {
    return error(errors, outcome)
        .flatMap(one -> other.error(errors, outcome).map(one::correlation))
        .orElse(0.0);
  }
}

package dd.prior.answers;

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
import dd.core.support.Text;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one path from a question, or a case, to its answer. Immutable. */
public final class Replies {
  private final Beliefs plain;
  private final @Nullable TableErrors errors;

  /** Takes a network, and the errors of its tables unless they are known. */
  public Replies(Network network, @Nullable TableErrors errors) {
    plain = Beliefs.of(network);
    this.errors = errors;
  }

  /** Answers a question. */
  public Reply ask(Question question, double level) {
    Distribution first = Distribution.of(plain, question);
    List<Reply.Estimate> estimates = first.estimates(errors, level);
    Optional<List<Reply.Contrast>> contrasts =
        question
            .alternative()
            .map(other -> contrasts(first, estimates, Distribution.of(plain, other), level))
            .map(signed -> doubted(signed, question, level));
    return new Reply(
        question,
        IntStream.range(0, estimates.size())
            .mapToObj(
                x ->
                    new Reply.Outcome(
                        first.states(x), estimates.get(x), contrasts.map(all -> all.get(x))))
            .toList());
  }

  private List<Reply.Contrast> contrasts(
      Distribution first, List<Reply.Estimate> estimates, Distribution second, double level) {
    List<Reply.Estimate> others = second.estimates(errors, level);
    return IntStream.range(0, others.size())
        .mapToObj(
            x ->
                Contrasts.of(
                    estimates.get(x),
                    others.get(x),
                    errors == null ? 0 : first.correlation(errors, x, second)))
        .toList();
  }

  /** Widens contrasts under signs by those that the same cases give without them. */
  private List<Reply.Contrast> doubted(
      List<Reply.Contrast> signed, Question question, double level) {
    TableErrors unsigned = errors == null ? null : errors.withoutSigns().orElse(null);
    if (unsigned == null) {
      return signed;
    }
    Replies free = new Replies(unsigned.network(), unsigned);
    // Proportions may rule out evidence that the signs allow.
    Optional<List<Reply.Contrast>> others =
        Distribution.find(free.plain, question)
            .flatMap(
                first ->
                    question
                        .alternative()
                        .flatMap(other -> Distribution.find(free.plain, other))
                        .map(
                            second ->
                                free.contrasts(
                                    first, first.estimates(unsigned, level), second, level)));
    return IntStream.range(0, signed.size())
        .mapToObj(x -> Contrasts.noSurerThan(signed.get(x), others.map(all -> all.get(x))))
        .toList();
  }

  /** Ranks the findings and the rows that bear on the answer to a question. */
  public Sensitivity sensitivity(Question question, double level, int threads, Progress progress) {
    if (question.ahead() > 0) {
      throw new InputException("sensitivity is that of the present step; ask for no forecast");
    }
    if (question.targets().size() > 1 || question.alternative().isPresent()) {
      throw new InputException(
          "sensitivity is that of one answer; name one target, and compare it with nothing");
    }
    Distribution answer = Distribution.of(plain, question);
    int target = answer.targets[0];
    if (answer.beliefs.evidence[target] >= 0) {
      throw new InputException(
          "the target "
              + Text.quote(question.targets().get(0))
              + " is observed or set, so nothing can move it; drop that evidence, or ask about"
              + " another variable");
    }
    return new Sensitivity(
        ask(question, level),
        Arrays.stream(answer.probabilities)
            .filter(p -> p > 0 && p < 1)
            .map(p -> -p * Math.log(p) / Math.log(2))
            .sum(),
        new FindingRanks(answer.beliefs, target, answer.probabilities)
            .ranked(errors, level, threads, progress),
        errors == null ? List.of() : RowShares.of(answer, errors));
  }

  /** Predicts a target in each case, with the bounds that a query for that case would give. */
  public Prediction predict(
      Cases cases, String target, double level, int threads, Progress progress) {
    Prediction prediction =
        Prediction.of(cases.withNetwork(plain.network), target, threads, progress);
    TableErrors known = errors;
    if (known == null) {
      return prediction;
    }
    int[] targets = {plain.network.indexOf(target)};
    Map<IntBuffer, List<Interval>> found = new ConcurrentHashMap<>();
    return prediction.withIntervals(
        Parallel.map(
            threads,
            cases.size(),
            i -> {
              progress.report("finding the bounds", i, cases.size());
              Beliefs rest = plain.given(cases.states(i)).given(targets[0], -1);
              return found.computeIfAbsent(
                  IntBuffer.wrap(rest.evidence),
                  key ->
                      prediction
                          .probabilities(i)
                          .map(p -> new Distribution(rest, targets, p).intervals(known, level))
                          .orElse(List.of()));
            }));
  }
}

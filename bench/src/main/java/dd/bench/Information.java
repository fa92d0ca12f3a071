package dd.bench;

import dd.core.Progress;
import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.prior.result.Answers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How often the 90% bounds of {@code sensitivity} hold the true information, and what they cost.
 */
final class Information {
  private static final int QUESTIONS = 6;
  private static final int MOST_OBSERVED = 2;
  private static final int RUNS = 5;

  /** In bits. */
  private static final double NEAR_ZERO = 1e-3;

  private static final double LARGE = 0.05;

  private record Trial(double truth, Interval bounds) {}

  private Information() {}

  static void coverage(Path folder) throws IOException {
    Markdown.header(
        "cases",
        "all",
        "exactly 0",
        "above 0, under " + NEAR_ZERO + " bits",
        "up to " + LARGE,
        "more");
    List<Network> networks = Networks.in(folder).values().stream().map(Networks::read).toList();
    for (int size : new int[] {100, 1_000}) {
      List<Trial> trials =
          networks.stream().flatMap(truth -> trials(truth, size).stream()).toList();
      Markdown.row(
          Text.number(size),
          covered(trials, bits -> true),
          covered(trials, bits -> bits == 0),
          covered(trials, bits -> bits > 0 && bits < NEAR_ZERO),
          covered(trials, bits -> bits >= NEAR_ZERO && bits < LARGE),
          covered(trials, bits -> bits >= LARGE));
    }
  }

  private static String covered(List<Trial> all, DoublePredicate kind) {
    List<Trial> trials = all.stream().filter(trial -> kind.test(trial.truth)).toList();
    double covered =
        (double)
            trials.stream()
                .filter(
                    trial ->
                        trial.bounds.lower() <= trial.truth && trial.truth <= trial.bounds.upper())
                .count();
    return Text.fixed(covered / trials.size(), 3) + " of " + Text.number(trials.size());
  }

  /**
   * Asks about random targets, given some states of a sampled case. A finding that the arcs alone
   * cut off from the target has the bounds 0 and 0, which is too easy to count.
   */
  private static List<Trial> trials(Network truth, int size) {
    Sampler sampler = Sampler.of(truth, size + 1);
    Answers fitted = Answers.of(Fitter.auto().fit(sampler.next(size)));
    SplittableRandom random = new SplittableRandom((long) size * truth.size());
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < QUESTIONS; i++) {
      int[] chosen =
          random
              .ints(0, truth.size())
              .distinct()
              .limit(Math.min(truth.size(), 1 + i % (MOST_OBSERVED + 1)))
              .toArray();
      int[] states = sampler.next();
      Question question = Question.of(truth.variable(chosen[0]).name());
      for (int j = 1; j < chosen.length; j++) {
        Variable seen = truth.variable(chosen[j]);
        question = question.given(seen.name(), seen.states().get(states[chosen[j]]));
      }
      Map<String, Reply.Estimate> known = findings(Answers.of(truth), question);
      findings(fitted, question)
          .forEach(
              (variable, found) -> {
                Trial trial =
                    new Trial(
                        Objects.requireNonNull(known.get(variable)).value(),
                        found.interval().orElseThrow());
                if (trial.truth > 0 || trial.bounds.upper() > 0) {
                  trials.add(trial);
                }
              });
    }
    return trials;
  }

  private static Map<String, Reply.Estimate> findings(Answers answers, Question question) {
    return answers.sensitivity(question, 1, Progress.NONE).findings().stream()
        .collect(Collectors.toMap(Sensitivity.Finding::variable, Sensitivity.Finding::information));
  }

  /** Runs the two commands in turn, from 1,000 cases, from their saved fit, and from the tables. */
  static void time(Workspace work, Path network, String target) throws IOException {
    Path cases = work.sample(network, 1_000, 1);
    work.ddnet("fit", network, cases, "-o", work.file("fit.json"));
    Markdown.header("from", "sensitivity", "query", "ratio");
    for (List<Path> files :
        List.of(List.of(network, cases), List.of(work.file("fit.json")), List.of(network))) {
      List<Workspace.Run> ours = new ArrayList<>();
      List<Workspace.Run> queries = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        ours.add(ask(work, "sensitivity", files, target));
        queries.add(ask(work, "query", files, target));
      }
      Markdown.row(
          files.size() > 1 ? "cases" : files.contains(network) ? "known tables" : "a saved fit",
          Workspace.median(ours),
          Workspace.median(queries),
          Text.fixed(Workspace.median(ours).seconds() / Workspace.median(queries).seconds(), 2));
    }
  }

  private static Workspace.Run ask(Workspace work, String command, List<Path> files, String target)
      throws IOException {
    return work.ddnet(
        Stream.of(List.of(command), files, List.of("--target", target))
            .flatMap(List::stream)
            .toArray());
  }
}

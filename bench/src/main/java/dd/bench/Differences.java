package dd.bench;

import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.analysis.Queries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** How often the 90% interval of a difference between two answers holds the true difference. */
final class Differences {
  private static final double LEVEL = 0.9;
  private static final int QUESTIONS = 40;

  /** Shrinkage pulls a difference toward zero, so those of this size are also counted alone. */
  private static final double LARGE = 0.2;

  private record Trial(double truth, boolean covered) {}

  private Differences() {}

  static void run(Path folder) throws IOException {
    Markdown.header(
        "cases", "question", "all differences", "true difference of " + LARGE + " or more");
    List<Network> networks = Networks.in(folder).values().stream().map(Networks::read).toList();
    for (int size : new int[] {100, 1_000}) {
      for (boolean set : new boolean[] {false, true}) {
        List<Trial> trials =
            networks.stream().flatMap(truth -> trials(truth, size, set).stream()).toList();
        Markdown.row(
            Text.number(size),
            set ? "--do" : "--given",
            coverage(trials, 0),
            coverage(trials, LARGE));
      }
    }
  }

  private static String coverage(List<Trial> all, double least) {
    List<Trial> trials = all.stream().filter(trial -> Math.abs(trial.truth) >= least).toList();
    double covered = (double) trials.stream().filter(Trial::covered).count();
    return Text.fixed(covered / trials.size(), 3) + " of " + Text.number(trials.size());
  }

  /** Asks how a random variable differs between two states of a random ancestor. */
  private static List<Trial> trials(Network truth, int size, boolean set) {
    Queries queries = Queries.of(Fitter.auto().fit(Sampler.of(truth, size).next(size)));
    int[] children =
        IntStream.range(0, truth.size()).filter(v -> truth.parents(v).length > 0).toArray();
    SplittableRandom random = new SplittableRandom(size);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < QUESTIONS; i++) {
      int target = children[random.nextInt(children.length)];
      int cause = target;
      do {
        cause = truth.parents(cause)[random.nextInt(truth.parents(cause).length)];
      } while (truth.parents(cause).length > 0 && random.nextBoolean());
      Variable variable = truth.variable(cause);
      int[] pair = random.ints(0, variable.states().size()).limit(100).distinct().toArray();
      if (pair.length < 2 || (!set && isImpossible(truth, variable, pair))) {
        continue;
      }
      Question asked = Question.of(truth.variable(target).name());
      String first = variable.states().get(pair[0]);
      Question question =
          (set ? asked.setting(variable.name(), first) : asked.given(variable.name(), first))
              .versus(variable.name(), variable.states().get(pair[1]));
      int state = random.nextInt(truth.shape(target).states());
      double known = difference(Queries.answer(truth, question), state).value();
      Interval interval = difference(queries.ask(question, LEVEL), state).interval().orElseThrow();
      trials.add(new Trial(known, interval.lower() <= known && known <= interval.upper()));
    }
    return trials;
  }

  private static boolean isImpossible(Network truth, Variable variable, int[] pair) {
    List<Double> marginal = Queries.answer(truth, variable.name(), Map.of()).probabilities();
    return marginal.get(pair[0]) == 0 || marginal.get(pair[1]) == 0;
  }

  private static Reply.Estimate difference(Reply reply, int state) {
    return reply.outcomes().get(state).contrast().orElseThrow().difference();
  }
}

package dd.bench;

import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Validation;
import dd.prior.result.Answers;
import dd.prior.result.Assessment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What shared evidence costs an effect and a small site, and what validation's errors leave out.
 */
final class Caveats {
  private static final int SAMPLES = 200;
  private static final double LEVEL = 0.9;

  /** The cases of the small sites and of the large ones, of which there are ten each. */
  private static final int[] SITE_CASES = {5, 200};

  private static final int SITES = 20;

  private Caveats() {}

  static void run() {
    effects();
    System.out.println();
    sites();
    System.out.println();
    validation();
  }

  private static Variable variable(String name, int states, String... parents) {
    return Variable.of(
        name, IntStream.range(0, states).mapToObj(Integer::toString).toList(), List.of(parents));
  }

  /** Three risk factors make both the treatment T and the outcome X likelier, by logistic laws. */
  private static Network confounded(double effect) {
    Network network =
        Network.of(
            "",
            List.of(
                variable("A", 3),
                variable("B", 3),
                variable("C", 3),
                variable("T", 2, "A", "B", "C"),
                variable("X", 2, "A", "B", "C", "T")));
    Table even = Table.of(Shape.of(3), 1.0 / 3, 1.0 / 3, 1.0 / 3);
    IntToDoubleFunction risk = row -> row / 9 + row / 3 % 3 + row % 3 - 3;
    return network.withTables(
        List.of(
            even,
            even,
            even,
            logistic(network.shape(3), row -> 0.9 * risk.applyAsDouble(row)),
            logistic(
                network.shape(4),
                row -> -1 + 0.7 * risk.applyAsDouble(row / 2) + effect * (row % 2))));
  }

  private static Table logistic(Shape shape, IntToDoubleFunction logits) {
    return Table.of(
        shape,
        IntStream.range(0, shape.rows())
            .mapToDouble(row -> 1 / (1 + Math.exp(-logits.applyAsDouble(row))))
            .flatMap(p -> DoubleStream.of(1 - p, p))
            .toArray());
  }

  private static void effects() {
    Question set = Question.of("X").setting("T", "1").versus("T", "0");
    Question seen = Question.of("X").given("T", "1").versus("T", "0");
    Markdown.header("cases", "true effect", "crude", "method", "estimate", "covered", "excludes 0");
    for (int size : new int[] {300, 1_000}) {
      for (double logit : new double[] {0, -0.7}) {
        Network truth = confounded(logit);
        double effect = difference(Answers.of(truth).ask(set)).value();
        for (Method method : List.of(Method.AUTO, Method.BLEND, Method.LOGISTIC, Method.BDEU)) {
          List<Reply.Estimate> found =
              IntStream.range(0, SAMPLES)
                  .mapToObj(seed -> Fitter.of(method).fit(Sampler.of(truth, seed).next(size)))
                  .map(fit -> difference(fit.ask(set, LEVEL)))
                  .toList();
          Markdown.row(
              Text.number(size),
              effect,
              difference(Answers.of(truth).ask(seen)).value(),
              "`" + method + "`",
              mean(found, Reply.Estimate::value),
              covered(found, effect),
              1 - covered(found, 0));
        }
      }
    }
  }

  private static Reply.Estimate difference(Reply reply) {
    return reply.outcome("1").contrast().orElseThrow().difference();
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static double covered(List<Reply.Estimate> found, double truth) {
    return mean(
        found,
        estimate ->
            estimate
                    .interval()
                    .filter(bounds -> bounds.lower() <= truth && truth <= bounds.upper())
                    .isPresent()
                ? 1
                : 0);
  }

  /** The rate is 0.3 at the small sites and 0.1 at the large ones. */
  private static void sites() {
    Markdown.header("a small site, whose rate is 0.3", "estimate", "covered");
    for (List<String> parents : List.of(List.of("Site"), List.of("Size", "Site"))) {
      Network network =
          Network.of(
              "",
              List.of(
                  variable("Size", 2),
                  variable("Site", SITES, "Size"),
                  variable("X", 2).withParents(parents, List.of())));
      List<Reply.Estimate> found = new ArrayList<>();
      for (int seed = 0; seed < SAMPLES; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        Cases.Builder cases = Cases.builder(network);
        for (int site = 0; site < SITES; site++) {
          for (int i = 0; i < SITE_CASES[site % 2]; i++) {
            cases.add(
                new int[] {
                  site % 2, site, random.nextDouble() < (site % 2 == 0 ? 0.3 : 0.1) ? 1 : 0
                },
                1);
          }
        }
        Answers answers = Answers.of(Fitter.auto().fit(cases.build()));
        for (int site = 0; site < SITES; site += 2) {
          Question question =
              Question.of("X").given("Size", "0").given("Site", Integer.toString(site));
          found.add(answers.ask(question).outcome("1").probability());
        }
      }
      Markdown.row(
          "parents: " + String.join(", ", parents),
          mean(found, Reply.Estimate::value),
          covered(found, 0.3));
    }
  }

  /** Holds each standard error against the spread of its score over fresh samples. */
  private static void validation() {
    Network truth = confounded(-0.7);
    Markdown.header("cases", "score", "spread over samples", "standard error", "ratio");
    for (int size : new int[] {100, 1_000}) {
      List<Assessment.Target> found =
          IntStream.range(0, SAMPLES)
              .mapToObj(
                  seed ->
                      Validation.crossValidate(
                              Fitter.auto(),
                              Sampler.of(truth, seed).next(size),
                              List.of("X"),
                              5,
                              1,
                              Progress.NONE)
                          .target("X"))
              .toList();
      spread(size, "error", found.stream().map(Assessment.Target::error).toList());
      spread(size, "log-loss", found.stream().map(Assessment.Target::logLoss).toList());
      spread(size, "AUC", found.stream().map(target -> target.states().get(1).auc()).toList());
    }
  }

  private static void spread(int size, String score, List<Assessment.Measure> found) {
    double centre = mean(found, Assessment.Measure::value);
    double spread =
        Math.sqrt(
            mean(found, measure -> Math.pow(measure.value() - centre, 2))
                * SAMPLES
                / (SAMPLES - 1));
    double stated = mean(found, Assessment.Measure::standardError);
    Markdown.row(Text.number(size), score, spread, stated, Text.fixed(spread / stated, 2));
  }
}

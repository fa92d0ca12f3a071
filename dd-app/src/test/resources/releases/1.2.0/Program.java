package user;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.inference.Scorer;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Queries;
import dd.fit.analysis.Validation;
import dd.fit.option.FitOption;
import dd.io.DataReader;
import dd.io.Documents;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Source;
import dd.prior.result.Assessment;
import dd.prior.result.FittedNetwork;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Written against release 1.2.0, which printed output.txt. Change neither. */
public final class Program {
  private static final String NETWORK =
      """
      {"variables": [
        {"name": "Age", "states": ["0", "1"], "table": [0.6, 0.4]},
        {"name": "Ill_lag1", "states": ["0", "1"], "parents": ["Age"], "table": [[0.8, 0.2], [0.3, 0.7]]},
        {"name": "Ill", "states": ["0", "1"], "parents": ["Age", "Ill_lag1"],
         "table": [[0.9, 0.1], [0.6, 0.4], [0.7, 0.3], [0.2, 0.8]]}]}
      """;

  private Program() {}

  public static void main(String[] args) throws Exception {
    Network network = NetworkFiles.read(Source.ofText("network", NETWORK), warning -> {});
    Question question = Question.of("Ill").setting("Ill_lag1", "1").versus("Ill_lag1", "0");
    Reply.Contrast contrast =
        Queries.answer(network, question).outcomes().get(1).contrast().orElseThrow();
    show(
        question.toString(),
        () -> List.of(contrast.difference().value(), contrast.ratio().value()));
    show(
        "joint",
        () ->
            Queries.answer(network, Question.of("Age", "Ill").withLikelihood("Ill_lag1", 0.2, 0.9))
                .outcomes()
                .stream()
                .map(outcome -> outcome.probability().value())
                .toList());
    Scorer.Score score = Scorer.of(network).score(Map.of("Age", "0", "Ill_lag1", "0", "Ill", "1"));
    show("score", () -> List.of(score.logProbability(), score.surprise().orElseThrow().variable()));
    show(
        "a lag's own column",
        () -> reader("Age,Ill_lag1,Ill\n1,0,1\n").count(network).table(2).toArray());
    show(
        "scores without it",
        () ->
            reader("Age,Ill\n0,1\n1,1\n")
                .withAbsentColumnsAllowed()
                .scores(network)
                .text()
                .lines()
                .map(line -> line.split(",")[2])
                .toList());

    fit(question, Sampler.of(network, 3).next(120));
  }

  private static void fit(Question question, Cases cases) throws Exception {
    FittedNetwork fit = Fitter.of(Method.OL).fit(cases);
    Reply.Estimate difference =
        Queries.of(fit).ask(question, 0.9).outcomes().get(1).contrast().orElseThrow().difference();
    show(
        "difference",
        () ->
            List.of(
                difference.value(),
                difference.interval().orElseThrow().lower() < difference.value()));
    show(
        "bounds",
        () -> Queries.of(fit).predict(cases, "Ill", 0.9, 1, Progress.NONE).intervals().size());
    Assessment tested = Validation.asIs(cases, List.of("Ill"));
    Assessment folded =
        Validation.crossValidate(Fitter.of(Method.K2), cases, List.of("Ill"), 4, 1, Progress.NONE);
    for (Assessment assessment : List.of(tested, folded)) {
      Assessment.Target target = assessment.target("Ill");
      show(
          "validation in " + assessment.folds() + " folds",
          () ->
              List.of(
                  target.error().value(),
                  target.logLoss().value(),
                  target.logLoss().standardError(),
                  target.states().get(1).auc().value(),
                  target.states().get(1).auc().standardError()));
    }
    show("assessment by hand", () -> new Assessment(1, 0, List.of(), List.of("odd")).warnings());
    show(
        "page",
        () ->
            Documents.assessmentReport(folded, "by hand", List.of("Read it all."))
                .text()
                .contains("Read it all."));

    FittedNetwork signed =
        Fitter.auto().withSigns(Signs.NONE.lowering("Age", "Ill_lag1")).fit(cases);
    Table table = signed.table("Ill_lag1").table();
    show("sign obeyed", () -> table.probability(1, 1) <= table.probability(0, 1) + 1e-9);
    show(
        "sign kept",
        () ->
            NetworkFiles.readSigns(
                    Source.ofText(
                        "fit", NetworkFormat.JSON.content(signed, 0.9, warning -> {}).text()))
                .list());
    show(
        "takes",
        () ->
            List.of(
                Method.BDEU.takes(FitOption.ESS),
                Method.BDEU.takes(FitOption.ALPHA),
                Fitter.of(Method.BDEU).withEss(2).check()));
    show("set and observed", () -> question.given("Ill_lag1", "0"));
    show(
        "no sign's arc",
        () -> Fitter.auto().withSigns(Signs.NONE.raising("Ill", "Age")).fit(cases));
  }

  private static DataReader reader(String text) {
    return DataReader.of(List.of(Source.ofText("cases", text)), warning -> {});
  }

  /** Prints a result, or that it was refused. Numbers are rounded, and no wording is shown. */
  private static void show(String what, Callable<Object> result) throws Exception {
    try {
      System.out.println(what + ": " + rounded(result.call()));
    } catch (InputException e) {
      System.out.println(what + ": refused" + List.of(e.kind()));
    }
  }

  private static Object rounded(Object value) {
    if (value instanceof double[] numbers) {
      return rounded(Arrays.stream(numbers).boxed().toList());
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Program::rounded).toList();
    }
    return value instanceof Double number
        ? new BigDecimal(number).setScale(6, RoundingMode.HALF_UP)
        : value;
  }
}

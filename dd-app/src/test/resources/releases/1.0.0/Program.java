package user;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.inference.Answer;
import dd.core.inference.Inference;
import dd.core.inference.Prediction;
import dd.core.linear.Solution;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Comparison;
import dd.fit.analysis.Queries;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Source;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Written against release 1.0.0, which printed output.txt. Change neither. */
public final class Program {
  private static final String NETWORK =
      """
      {"variables": [
        {"name": "Rain", "states": ["no", "yes"], "table": [0.7, 0.3]},
        {"name": "Tap", "states": ["off", "on"], "table": [0.6, 0.4]},
        {"name": "Wet", "states": ["no", "yes"], "parents": ["Rain", "Tap"],
         "table": [[0.9, 0.1], [0.2, 0.8], [0.3, 0.7], [0.05, 0.95]]}]}
      """;
  private static final String CASES =
      "Rain,Tap,Wet,n\n"
          + "no,off,no,12\n"
          + "no,off,yes,1\n"
          + "no,on,yes,6\n"
          + "no,on,no,2\n"
          + "yes,off,yes,5\n"
          + "yes,off,no,1\n"
          + "yes,?,yes,3\n";

  private Program() {}

  public static void main(String[] args) throws Exception {
    Network network = NetworkFiles.read(source(NETWORK), warning -> {});
    DataReader reader = reader(CASES);
    Counts counts = reader.count(network);
    show("totals", () -> List.of(counts.cases(), counts.missingCells()));
    show("merged", () -> counts.merge(counts).table(2).toArray());
    show("complete", () -> reader(CASES).withCompleteCasesOnly().count(network).cases());
    for (Method method : List.of(Method.OL, Method.EB, Method.BDEU, Method.K2, Method.MLE)) {
      show(method.toString(), () -> wet(Fitter.of(method), counts));
    }
    show("ess", () -> wet(Fitter.of(Method.BDEU).withEss(8), counts));
    show(
        "alpha and pi",
        () -> wet(Fitter.of(Method.OL).withAlpha(4).withPi(Pi.symmetric(0, 1, 0)), counts));
    show("exact", () -> wet(Fitter.of(Method.OL).withCorrelation(Correlation.EXACT), counts));
    show("update", () -> wet(Fitter.of(Method.OL).withUpdate(10), counts));
    show("idle alpha", () -> wet(Fitter.of(Method.BDEU).withAlpha(2), counts));
    show("idle alpha first", () -> wet(Fitter.auto().withAlpha(2).withMethod(Method.BDEU), counts));
    show("idle folds", () -> wet(Fitter.of(Method.K2).withFolds(3).withSeed(7), counts));
    show("idle ess", () -> wet(Fitter.of(Method.OL).withEss(3), counts));
    show(
        "em",
        () ->
            Math.round(
                100
                    * Fitter.of(Method.K2)
                        .withExpectationMaximisation()
                        .fit(reader(CASES).cases(network))
                        .table("Tap")
                        .table()
                        .probability(0, 1)));

    use(network, counts);
  }

  private static void use(Network network, Counts counts) throws Exception {
    FittedNetwork fit = Fitter.auto().fit(counts);
    Answer answer = Queries.answer(fit, "Rain", Map.of("Wet", "yes"), 0.9);
    double p = answer.probabilities().get(1);
    show(
        "interval",
        () -> answer.intervals().get(1).lower() < p && p < answer.intervals().get(1).upper());
    show("posterior", () -> Inference.of(network).posterior("Rain", Map.of("Wet", "yes")));
    show("sample", () -> Sampler.of(network, 1).next(50).count().table(2).toArray());
    Cases unseen =
        DataReader.of(List.of(source("Wet\nyes\nno\n")), warning -> {})
            .withAbsentColumnsAllowed()
            .withTarget("Rain")
            .cases(network);
    show(
        "prediction",
        () -> Prediction.of(unseen, "Rain", 1, Progress.NONE).probabilities(1).orElseThrow());
    show(
        "comparison",
        () ->
            Comparison.of(Sampler.of(network, 2).next(60), 3, 1, null)
                .score(List.of(Fitter.of(Method.K2)), Progress.NONE)
                .get(0)
                .logLoss()
                .value());
    for (NetworkFormat format :
        List.of(
            NetworkFormat.BIF,
            NetworkFormat.JSON,
            NetworkFormat.XML,
            NetworkFormat.NET,
            NetworkFormat.XDSL)) {
      StringWriter text = new StringWriter();
      format.content(network, warning -> {}).writeTo(text);
      show(
          format.name(),
          () -> NetworkFiles.read(source(text.toString()), warning -> {}).table(2).toArray());
    }
    TableCounts alone = TableCounts.of(Shape.of(2, 2, 2), 5, 5, 0, 0, 5, 5, 5, 5);
    MddPrior prior = MddPrior.flat(alone.shape(), Pi.symmetric(0, 1, 0));
    show(
        "weight",
        () -> Solution.of(prior.moments(Correlation.PUBLISHED), alone).weights(0).onRow(0));

    List<String> warnings = new ArrayList<>();
    DataReader.of(List.of(source("Rain,Wet\nno,no\n")), warnings::add)
        .withAbsentColumnsAllowed()
        .count(network);
    show("warns of a column", () -> warnings.stream().anyMatch(text -> text.contains("Tap")));
    show("unknown state", () -> reader("Rain,Tap,Wet,n\nno,off,damp,1\n").count(network));
    show("negative alpha", () -> Fitter.auto().withAlpha(-1));
  }

  private static Source source(String text) {
    return Source.of("text", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static DataReader reader(String text) {
    return DataReader.of(List.of(source(text)), warning -> {}).withWeight("n");
  }

  private static double[] wet(Fitter fitter, Counts counts) {
    return fitter.fit(counts).table("Wet").table().toArray();
  }

  /** Prints a result, or that it was refused. Numbers are rounded, and no wording is shown. */
  private static void show(String what, Callable<Object> result) throws Exception {
    try {
      System.out.println(what + ": " + rounded(result.call()));
    } catch (InputException e) {
      System.out.println(what + ": refused");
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

package user;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Counts;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Queries;
import dd.io.DataCheck;
import dd.io.DataReader;
import dd.io.Documents;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Written against release 1.1.0, which printed output.txt. Change neither. */
public final class Program {
  private static final String CASES =
      "age,smoker,ill\n"
          + "31,true,no\n"
          + "44,false,no\n"
          + "48,true,yes\n"
          + "52,false,no\n"
          + "57,true,yes\n"
          + "63,true,YES\n"
          + "66,false,yes\n"
          + "70,NA,no\n";

  private Program() {}

  public static void main(String[] args) throws Exception {
    Network network =
        Network.builder("clinic")
            .variable("Ill", "yes", "no")
            .arc("Age", "Ill")
            .arc("Smoker", "Ill")
            .build();
    List<String> notes = new ArrayList<>();
    DataReader reader = reader(CASES).withCuts("Age", 50).withNotes(notes::add);
    Counts counts = reader.count(network);
    Network complete = counts.network();
    show("states", () -> complete.variables().stream().map(variable -> variable.states()).toList());
    show("counts", () -> counts.table(0).toArray());
    show("notes a loose match", () -> notes.stream().anyMatch(note -> note.contains("YES")));
    show("bins", () -> reader(CASES).withBins(2).count(network).network().variable(1).states());
    show("evidence", () -> reader.evidence(complete, Map.of("age", "47")));
    show(
        "rows",
        () ->
            DataReader.of(
                    List.of(
                        Source.ofRows(
                            "rows",
                            List.of("Age", "Smoker", "Ill"),
                            List.of(List.of(60, true, "no")))),
                    warning -> {})
                .count(complete)
                .merge(counts)
                .table(0)
                .toArray());
    show(
        "code book",
        () ->
            reader("Age,Smoker,dx\n20,true,1\n")
                .withCodeBook(Source.ofText("book", "variable,column,value,state\nIll,dx,1,yes\n"))
                .count(complete)
                .table(0)
                .toArray());
    show(
        "no header",
        () -> reader("no;20;true\n").withoutHeader().withSeparator(';').count(complete).cases());
    show(
        "sample",
        () ->
            reader("Age,Smoker,Ill,w\n20,true,no,1\n20,true,no,3\n")
                .withSamplingWeight("w")
                .cases(complete)
                .isSample());
    DataCheck check = reader("Age,Smoker,Ill,id\n20,true,maybe,7\n").check(complete);
    show(
        "check",
        () ->
            List.of(
                check.passes(),
                check.unusedColumns(),
                check.variables().get(0).mismatches().get(0).value()));
    show(
        "check by hand",
        () -> new DataCheck(0, List.of(), List.of(), List.of("broken"), false).problems());

    fit(network, reader, counts);
  }

  private static void fit(Network network, DataReader reader, Counts counts) throws Exception {
    Network complete = counts.network();
    FittedNetwork fit = Fitter.of(Method.OL).fit(counts);
    Map<String, String> given = Map.of("Age", "(50,inf)", "Smoker", "true");
    show("cell", () -> fit.cell("Ill", "yes", given, 0.9).estimate());
    show(
        "query",
        () -> Queries.of(fit).ask("Ill", Map.of("Smoker", "true"), 0.9).probability("yes"));
    show("prediction", () -> Prediction.of(fit.network(), reader.cases(network), "Ill").state(5));
    String json = NetworkFormat.JSON.content(fit, 0.9, warning -> {}).text();
    FittedNetwork again =
        Fitter.restore(
            NetworkFiles.readFit(Source.ofText("fit", json), warning -> {}).orElseThrow());
    show(
        "restored",
        () ->
            List.of(
                again.method(),
                again.settings().get("seed"),
                again.network().equals(fit.network())));
    show("a fit as counts", () -> reader(json).count(complete).times(2).cases());
    show(
        "netica",
        () ->
            NetworkFiles.read(
                    Source.ofText(
                        "dne", NetworkFormat.DNE.content(fit.network(), warning -> {}).text()),
                    warning -> {})
                .size());
    show(
        "report",
        () ->
            Documents.report(fit, 0.9, Progress.NONE, "by hand", List.of("Warning: mind the gap"))
                .text()
                .contains("mind the gap"));
    for (Method method : Method.values()) {
      show(
          "idle options of " + method,
          () -> Fitter.of(method).withEss(2).withAlpha(2).withFolds(2).fit(counts).method());
    }
    show(
        "unknown state",
        () -> reader("Age,Smoker,Ill\n20,true,no\n20,true,maybe\n").count(complete));
    show("no file", () -> NetworkFiles.read(Source.of(Path.of("absent.bif")), warning -> {}));
  }

  private static DataReader reader(String text) {
    return DataReader.of(List.of(Source.ofText("cases", text)), warning -> {});
  }

  /** Prints a result, or that it was refused. Numbers are rounded, and no wording is shown. */
  private static void show(String what, Callable<Object> result) throws Exception {
    try {
      System.out.println(what + ": " + rounded(result.call()));
    } catch (InputException e) {
      System.out.println(what + ": refused" + List.of(e.kind(), e.file(), e.line()));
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

package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.names.Bins;
import dd.core.names.Misspellings;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.CaseBlock;
import dd.io.cases.meaning.CodeBook;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.source.csv.CodeBookCsv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads all the data without stopping at a fault, and sums up what it found. */
final class CheckTally {
  private final double[][] weights;
  private double cases;

  private CheckTally(Network network) {
    weights =
        network.variables().stream()
            .map(variable -> new double[variable.states().size()])
            .toArray(double[][]::new);
  }

  static DataCheck run(DataPass pass) {
    ReadOptions rules = pass.rules;
    Findings findings = pass.findings;
    Network network = pass.network();
    CheckTally tally = new CheckTally(network);
    pass.read(tally::add, tally::add);
    List<DataCheck.Usage> variables = new ArrayList<>();
    boolean passes = findings.problems().isEmpty();
    for (int v = 0; v < network.size(); v++) {
      Variable variable = network.variable(v);
      double[] seen = tally.weights[v];
      boolean known = !pass.hasFailed(v);
      List<DataCheck.Mismatch> mismatches = new ArrayList<>();
      findings
          .strays(pass.column(v))
          .forEach(
              (value, stray) ->
                  mismatches.add(
                      new DataCheck.Mismatch(value, stray.count(), stray.file(), stray.line())));
      passes &= known && (mismatches.isEmpty() || rules.unknownIsMissing);
      double present = Arrays.stream(seen).sum();
      List<String> unseen =
          IntStream.range(0, seen.length)
              .filter(x -> known && seen[x] == 0)
              .mapToObj(variable.states()::get)
              .toList();
      variables.add(
          new DataCheck.Usage(
              variable.name(),
              findings.columns(pass.column(v)),
              !known ? Double.NaN : tally.cases == 0 ? 0 : Math.max(0, 1 - present / tally.cases),
              unseen,
              known ? mismatches : List.of()));
    }
    List<Remark> problems = new ArrayList<>(findings.problems());
    if (!passes
        && problems.isEmpty()
        && IntStream.range(0, network.size()).anyMatch(pass::hasFailed)) {
      problems.add(
          new InputException("a variable has no values, so its states are unknown")
              .remedy("declare them in the network")
              .remark());
    }
    return new DataCheck(
        tally.cases,
        variables,
        findings.unusedColumns(),
        Remark.texts(problems, Remark.Severity.ERROR),
        passes,
        problems);
  }

  private void add(CaseBlock block) {
    for (int i = 0; i < block.size(); i++) {
      cases += block.weights()[i];
      for (int v = 0; v < weights.length; v++) {
        int state = block.columns()[v][i];
        if (state >= 0) {
          weights[v][state] += block.weights()[i];
        }
      }
    }
  }

  private void add(Counts counts) {
    cases += counts.cases();
    for (int v = 0; v < weights.length; v++) {
      double[] cells = counts.table(v).toArray();
      for (int cell = 0; cell < cells.length; cell++) {
        weights[v][cell % weights[v].length] += cells[cell];
      }
    }
  }

  /** Returns the text of an earlier code book, with the lines of a {@link #draft} that it lacks. */
  static Content codeBook(DataCheck check, ReadOptions rules, String file, String earlier) {
    String book = CodeBookCsv.extended(file, earlier, draft(check, rules));
    return out -> out.write(book);
  }

  /**
   * Returns a line for each absent column and unmatched value. A column that is nearly named so is
   * proposed.
   */
  static List<CodeBook.Entry> draft(DataCheck check, ReadOptions rules) {
    List<CodeBook.Entry> entries = new ArrayList<>(rules.codeBook.entries());
    for (DataCheck.Usage usage : check.variables()) {
      String name = usage.variable();
      if (usage.columns().isEmpty()
          && usage.missingShare() != 0
          && !rules.latent.containsKey(name)
          && !rules.optional.contains(name)
          && !rules.absentAllowed) {
        entries.add(
            new CodeBook.Entry(
                name,
                Misspellings.nearest(name, check.unusedColumns()).orElse(CodeBook.BLANK),
                "",
                "",
                0));
      }
      if (usage.looksMeasured()) {
        usage
            .unseenStates()
            .forEach(
                state -> entries.add(new CodeBook.Entry(name, "", CodeBook.BLANK_RANGE, state, 0)));
      }
      usage.mismatches().stream()
          .map(DataCheck.Mismatch::value)
          .filter(
              value ->
                  !value.isEmpty() && (!usage.looksMeasured() || Double.isNaN(Bins.number(value))))
          .forEach(value -> entries.add(new CodeBook.Entry(name, "", value, CodeBook.BLANK, 0)));
    }
    return entries;
  }
}

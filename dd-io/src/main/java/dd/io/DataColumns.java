package dd.io;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.names.Formulas;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.CodeBook;
import dd.io.cases.meaning.ColumnKind;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.Key;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.StateSurvey;
import dd.io.cases.meaning.Wanted;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads cases without a network: each column that can be a variable is one.
 *
 * @since 1.3
 */
public final class DataColumns {
  private static final int SUGGESTED_BINS = 4;

  private static final Pattern COUNTING = Pattern.compile("(?i)freq(uency)?|counts?|n");

  private static final Map<ColumnKind, String> REASONS =
      Map.of(
          ColumnKind.IDENTIFIER, "an identifier",
          ColumnKind.TEXT, "an identifier or free text",
          ColumnKind.CONSTANT, "constant",
          ColumnKind.EMPTY, "empty");

  private final List<Source> sources;
  private final ReadOptions rules;
  private final Findings findings;
  private boolean headerGuessed;

  private DataColumns(List<Source> sources, ReadOptions rules, Findings findings) {
    this.sources = sources;
    this.rules = rules;
    this.findings = findings;
  }

  /**
   * Reads all cases into memory, for a network without arcs. A column that is an identifier, free
   * text, constant or empty is left out, with a warning that names it.
   *
   * @param ignored the columns to leave out besides
   * @throws InputException if a file is broken or holds counts, or a column of many numbers has
   *     neither bins nor cuts
   */
  public static Cases cases(DataReader reader, Collection<String> ignored) {
    Findings findings = new Findings(reader.warnings, reader.rules.notes, false);
    try (DataFormats copies = new DataFormats()) {
      List<Source> sources = reader.sources.stream().map(copies::repeatable).toList();
      DataColumns columns = new DataColumns(sources, reader.rules, findings);
      Network network = columns.variables(columns.names(copies), ignored);
      return DataPass.run(sources, reader.rules, findings, network, Gathering::cases);
    } finally {
      findings.report();
    }
  }

  /**
   * With times, each column that changes within a series brings its first lag, unless that is
   * ignored.
   */
  private Network variables(List<String> header, Collection<String> ignored) {
    boolean timed = rules.keys.containsKey(Key.TIME);
    List<String> columns =
        ignored.stream()
            .filter(
                name -> !timed || header.contains(name) || !header.contains(Lag.of(name).base()))
            .toList();
    List<String> names = usable(without(header, columns));
    if (!timed) {
      return network(names);
    }
    Stream<String> lags =
        DataPass.run(sources, rules, findings.silent(), network(names), DataPass::network)
            .variables()
            .stream()
            .filter(
                variable ->
                    !variable.step().equals(Variable.CONSTANT) && !Lag.isLag(variable.name()))
            .map(variable -> new Lag(variable.name(), 1).name())
            .filter(name -> !header.contains(name) && !ignored.contains(name));
    return network(Stream.concat(lags, names.stream()).toList());
  }

  private static Network network(List<String> names) {
    return Network.of(
        "", names.stream().map(name -> Variable.of(name, List.of(), List.of())).toList());
  }

  /** Returns the names in the headers, as the code book has them. */
  private List<String> names(DataFormats formats) {
    if (rules.columns != null && rules.columns.isEmpty()) {
      throw new InputException("without a header or a network, the columns have no names")
          .remedy("name them by {withColumns}");
    }
    List<String> names = new ArrayList<>();
    DataFormats.Visitor headers =
        new DataFormats.Visitor() {
          @Override
          public void rows(Rows rows) {
            headerGuessed |= rows.heading().isInformal();
            Names earlier = new Names(List.copyOf(names));
            names(rows.heading()).stream()
                .filter(name -> earlier.asColumn(name) < 0)
                .forEach(names::add);
          }

          @Override
          public void counts(String file, Supplier<Counts> counts) {
            throw new InputException(
                    "this file holds counts, but the cases themselves are needed here")
                .remedy("give the files of cases")
                .at(file, 0);
          }
        };
    Wanted any = Wanted.anyHeader(rules);
    sources.forEach(source -> formats.visit(source, raw -> raw, any, findings.silent(), headers));
    return names;
  }

  private List<String> names(Heading heading) {
    Set<String> names = new LinkedHashSet<>();
    for (int column = 0; column < heading.names().size() - heading.spare(); column++) {
      String name = Formulas.unguard(Names.trim(heading.names().get(column)));
      if (name.isEmpty() && rules.columns == null) {
        findings.add(
            Remark.warning(
                    "unnamed-column", "column " + (column + 1) + " has no name, and is left out")
                .at(heading.file(), 0));
      } else if (!name.isEmpty() && column != heading.weight() && !names.add(booked(name))) {
        throw new InputException("the column " + Text.quote(name) + " is repeated")
            .remedy("rename one; or if this line is no header, name the columns by {withColumns}")
            .at(heading.file(), heading.line());
      }
    }
    return List.copyOf(names);
  }

  private String booked(String column) {
    return rules.codeBook.entries().stream()
        .filter(entry -> Names.key(entry.column()).equals(Names.key(column)))
        .map(CodeBook.Entry::variable)
        .findFirst()
        .orElse(column);
  }

  /**
   * Leaves out the ignored columns, and those that say something of a line other than its states.
   */
  private List<String> without(List<String> names, Collection<String> ignored) {
    Names known = new Names(names);
    List<String> kept = new ArrayList<>(names);
    for (String name :
        Stream.of(ignored.stream(), Stream.ofNullable(rules.weight), rules.keys.values().stream())
            .flatMap(some -> some)
            .toList()) {
      int column = known.asColumn(name);
      if (column < 0) {
        throw new InputException(
            "there is no column " + Text.quote(name) + "; the header has " + Text.list(names));
      }
      kept.remove(names.get(column));
    }
    if (kept.isEmpty()) {
      throw new InputException("no column is left to be a variable");
    }
    return kept;
  }

  private List<String> usable(List<String> names) {
    StateSurvey survey = survey(names);
    if (headerGuessed && rules.columns == null && survey.namesAmongValues() > 0.75 * names.size()) {
      throw new InputException(
              "the first line, " + Text.list(names) + ", looks like a case and not like a header")
          .remedy("name the columns by {withColumns}");
    }
    List<String> kept = new ArrayList<>();
    List<String> numeric = new ArrayList<>();
    Map<ColumnKind, List<String>> left = new EnumMap<>(ColumnKind.class);
    for (int v = 0; v < names.size(); v++) {
      String name = names.get(v);
      ColumnKind kind = isCut(name) ? ColumnKind.STATES : survey.kind(v);
      if (kind == ColumnKind.NUMBERS && rules.bins == 0) {
        numeric.add(name);
      } else if (REASONS.containsKey(kind) && !isBooked(name)) {
        left.computeIfAbsent(kind, key -> new ArrayList<>()).add(Text.quote(name));
      } else {
        kept.add(name);
      }
      if (rules.weight == null && COUNTING.matcher(name).matches()) {
        findings.add(
            Remark.warning(
                    "weight-column",
                    "the column " + Text.quote(name) + " is not taken for a weight")
                .remedy("if it counts the cases of each line, add {withWeight=}", name));
      }
    }
    if (!numeric.isEmpty()) {
      throw uncut(numeric);
    }
    if (kept.isEmpty() && left.keySet().equals(Set.of(ColumnKind.EMPTY))) {
      throw noValues(names);
    }
    if (kept.isEmpty()) {
      // The reading proper will say what is wrong with the file.
      return names;
    }
    left.forEach(this::leaveOut);
    return kept;
  }

  /** Reads the files once more, since the survey passes over a fault that may be the cause. */
  private InputException noValues(List<String> names) {
    List<Variable> variables =
        names.stream().map(name -> Variable.of(name, List.of("any"), List.of())).toList();
    DataPass.run(sources, rules, findings.silent(), Network.of("", variables), Gathering::cases);
    return new InputException("there are no values under the header " + Text.list(names))
        .remedy("give a file with cases to learn from");
  }

  private boolean isCut(String name) {
    return rules.cuts.containsKey(name) || rules.binsByVariable.containsKey(name);
  }

  private boolean isBooked(String name) {
    return rules.codeBook.entries().stream().anyMatch(entry -> entry.variable().equals(name));
  }

  /** A silent check, which takes any number of different numbers and stops at no fault. */
  private StateSurvey survey(List<String> names) {
    ReadOptions lenient = rules.copy();
    lenient.bins = 2;
    lenient.binsByVariable = Map.of();
    lenient.cuts = Map.of();
    lenient.keys = Map.of();
    Findings silent = new Findings(warning -> {}, note -> {}, true);
    return DataPass.run(sources, lenient, silent, network(names), pass -> pass.survey(List.of()));
  }

  private void leaveOut(ColumnKind kind, List<String> quoted) {
    findings.add(
        Remark.warning(
            "left-out-" + kind.name().toLowerCase(Locale.ROOT),
            "left out, as " + REASONS.get(kind) + ": " + String.join(", ", quoted)));
  }

  private static InputException uncut(List<String> names) {
    String them = names.size() == 1 ? "it" : "them";
    Phrase remedy = Phrase.plain("cut " + them + " into bins of equal counts by");
    for (String name : names) {
      remedy = remedy.then(Phrase.of(" {withBins=}", name + "=" + SUGGESTED_BINS));
    }
    return new InputException(
            (names.size() == 1
                    ? "the column " + Text.list(names) + " has"
                    : "the columns " + Text.list(names) + " have")
                + " too many different numbers for each to be a state")
        .remedy(
            remedy.then(
                Phrase.of(
                    ", or at your own points by {withCuts}, or leave {} out by {ignored}", them)));
  }
}

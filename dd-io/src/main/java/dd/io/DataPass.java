package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.Grouping;
import dd.core.names.Bins;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.CaseBlock;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.Absences;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Declarations;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Spellings;
import dd.io.cases.meaning.StateSurvey;
import dd.io.cases.meaning.ValueCollector;
import dd.io.cases.meaning.Wanted;
import dd.io.cases.meaning.WeightTotals;
import dd.io.text.Limits;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One reading of all the sources, after a first look at them if the states must come from there.
 */
class DataPass implements AutoCloseable {
  final ReadOptions rules;
  final Findings findings;
  private final List<Source> sources;
  private final DataFormats formats = new DataFormats();
  private Set<Integer> failed = Set.of();
  private Set<String> binned = Set.of();
  private Network network;
  private double dropped;
  private long bytesRead;

  /** The source of the saved counts that were last handed on. */
  String countsFile = "";

  private interface RowReader {
    void read(Rows rows, ColumnRoles columns) throws IOException;
  }

  DataPass(List<Source> sources, ReadOptions rules, Findings findings, Network network) {
    this.network = network;
    this.sources = new ArrayList<>(sources);
    this.rules = rules;
    this.findings = findings;
  }

  /** Makes a pass over a reader's sources, and then gives its remarks. */
  static <T> T run(
      DataReader reader, Network network, boolean checking, Function<DataPass, T> use) {
    Findings findings = new Findings(reader.warnings, reader.rules.notes, checking);
    try {
      return run(reader.sources, reader.rules, findings, network, use);
    } finally {
      findings.report();
    }
  }

  /** Makes one pass, and returns what a reader makes of it. */
  static <T> T run(
      List<Source> sources,
      ReadOptions rules,
      Findings findings,
      Network network,
      Function<DataPass, T> reader) {
    try (DataPass pass =
        rules.keys.isEmpty()
            ? new DataPass(sources, rules, findings, network)
            : new PanelPass(sources, rules, findings, network)) {
      pass.network = Declarations.apply(pass.columns(), rules, findings);
      return reader.apply(pass);
    }
  }

  /** Returns the variables whose columns are read. */
  Network columns() {
    return network;
  }

  /** Returns the variables of a network that some header has a column for. */
  Set<String> variablesWithColumns(Network any) {
    sources.replaceAll(formats::repeatable);

    Set<String> found = new HashSet<>();
    visit(
        "reading",
        new Wanted(any, rules),
        new Findings(warning -> {}, note -> {}, true),
        (rows, columns) ->
            columns.present().stream().forEach(v -> found.add(any.variable(v).name())),
        null);
    return found;
  }

  /** Returns the network with all its states. */
  Network network() {
    if (network.hasStates()) {
      return network;
    }
    sources.replaceAll(formats::repeatable);
    List<Network> counted = new ArrayList<>();
    visit(
        "finding the states",
        null,
        findings.silent(),
        (rows, columns) -> {},
        counts -> counted.add(counts.network()));
    // Bins that earlier counts have also serve for the new cases.
    for (Network earlier : counted) {
      network =
          network.withStates(
              earlier.variables().stream()
                  .filter(variable -> Bins.of(variable.states(), variable.levels()).isPresent())
                  .collect(Collectors.toMap(Variable::name, Variable::states)));
    }
    StateSurvey survey = survey(counted);
    network = survey.complete();
    failed = survey.failed();
    binned = survey.binned();
    return network;
  }

  /** Reads the values of the variables that have no states, after those that some counts have. */
  StateSurvey survey(List<Network> counted) {
    Wanted wanted = new Wanted(network, rules);
    StateSurvey survey = new StateSurvey(wanted, findings);
    counted.forEach(survey::see);
    visit(
        "finding the states",
        wanted,
        findings.silent(),
        (rows, columns) -> {
          ValueCollector collector = survey.collector(columns);
          CaseFilter filter = new CaseFilter(columns, collector, findings);
          filter.close(rows.read(filter));
          collector.finish();
        },
        null);
    return survey;
  }

  /** Returns the variables whose bins of equal counts this pass has chosen. */
  Set<String> binned() {
    return binned;
  }

  /**
   * Makes a silent pass over the same cases, in which those variables have as many bins as can be.
   */
  <T> T finer(Function<DataPass, T> reader) {
    ReadOptions fine = rules.copy();
    fine.binsByVariable =
        binned.stream().collect(Collectors.toMap(name -> name, name -> Limits.BINS));
    Set<String> open = binned();
    List<Variable> variables =
        network().variables().stream()
            .map(
                variable ->
                    open.contains(variable.name()) ? variable.withStates(List.of()) : variable)
            .map(variable -> variable.withParents(List.of(), List.of()))
            .toList();
    return run(sources, fine, findings.silent(), Network.of("", variables), reader);
  }

  /**
   * Returns the index that {@link #findings} give to the column of a variable of {@link #network}.
   */
  int column(int v) {
    return v;
  }

  /** Returns which of the cases that were handed on belong together. */
  Grouping grouping() {
    return Grouping.NONE;
  }

  /** Returns whether a check could not find a variable's states. */
  boolean hasFailed(int v) {
    return failed.contains(column(v));
  }

  /** Hands on all the cases, refuses saved counts, and returns what the weights came to. */
  WeightTotals read(Consumer<CaseBlock> cases) {
    return read(
        cases,
        counts -> {
          throw new InputException(
              "this file holds counts, but the cases themselves are needed here; give the files of"
                  + " cases");
        });
  }

  /** Hands on all the data, and returns what its weights came to. */
  WeightTotals read(Consumer<CaseBlock> cases, Consumer<Counts> counts) {
    WeightTotals weights = new WeightTotals();
    Consumer<CaseBlock> kept =
        block -> {
          dropped += rules.completeOnly ? block.removeIncomplete() : 0;
          weights.add(block);
          cases.accept(block);
        };
    decode(kept, counts);
    if (dropped > 0) {
      findings.add(
          Remark.warning(
              "dropped-cases", "dropped " + Text.count(dropped, "case") + " with a missing cell"));
    }
    return weights;
  }

  void decode(Consumer<CaseBlock> cases, Consumer<Counts> counts) {
    Wanted wanted = new Wanted(network, rules);
    List<Spellings> spellings = Spellings.of(wanted);
    visit(
        "reading",
        wanted,
        findings,
        (rows, columns) -> {
          CaseDecoder decoder = new CaseDecoder(columns, spellings, findings, cases);
          CaseFilter filter = new CaseFilter(columns, decoder, findings);
          filter.close(decodeRows(rows, columns, filter, decoder));
          decoder.finish();
        },
        saved -> counts.accept(aligned(saved)));
    spellings.forEach(variable -> variable.report(findings));
  }

  long decodeRows(Rows rows, ColumnRoles columns, CaseFilter filter, CaseDecoder decoder)
      throws IOException {
    return findings.isChecking() ? rows.read(filter) : rows.decode(filter, decoder);
  }

  private Counts aligned(Counts saved) {
    if (rules.completeOnly && saved.missingCells() > 0) {
      throw new InputException(
              "these counts include cases with missing cells, which cannot be dropped now")
          .remedy("count them again, using {withCompleteCasesOnly}");
    }
    if (rules.sampled) {
      findings.add(
          Remark.note(
              "counts-as-saved",
              "Saved counts are taken as they stand; the sampling weights apply to the cases."));
    }
    return saved.alignedTo(network());
  }

  private void visit(
      String task,
      @Nullable Wanted wanted,
      Findings heard,
      RowReader reader,
      @Nullable Consumer<Counts> counts) {
    long total =
        sources.stream().anyMatch(source -> source.size() == 0)
            ? 0
            : sources.stream().mapToLong(Source::size).sum();
    bytesRead = 0;
    Absences absences = new Absences(network, rules, heard, sources.size());
    DataFormats.Visitor visitor =
        new DataFormats.Visitor() {
          @Override
          public void rows(Rows rows) throws IOException {
            ColumnRoles columns =
                new ColumnRoles(rows.heading(), Objects.requireNonNull(wanted), heard);
            absences.see(columns);
            reader.read(rows, columns);
          }

          @Override
          public void counts(String file, Supplier<Counts> saved) {
            absences.seeAll();
            if (counts != null) {
              Counts read = saved.get();
              countsFile = file;
              try {
                counts.accept(read);
              } catch (InputException e) {
                throw e.at(file, 0);
              }
            }
          }
        };
    for (Source source : sources) {
      try {
        formats.visit(source, raw -> metered(raw, task, total), wanted, heard, visitor);
      } catch (InputException e) {
        heard.refuse(e);
      }
    }
  }

  private InputStream metered(InputStream raw, String task, long total) {
    return new FilterInputStream(raw) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        Parallel.checkInterrupt();
        int count = super.read(target, offset, length);
        bytesRead += Math.max(0, count);
        rules.progress.report(task, bytesRead, total);
        return count;
      }
    };
  }

  @Override
  public void close() {
    formats.close();
  }
}

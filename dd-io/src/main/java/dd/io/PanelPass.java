package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.Grouping;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Key;
import dd.io.cases.meaning.LineKeys;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.time.Lags;
import dd.io.cases.time.Timeline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pass over lines that come in groups or in time. It holds them all, since any line may be the
 * past of any other, and then hands them on in their own order, with their lags.
 */
final class PanelPass extends DataPass {
  private final Lags lags;
  private final LineKeys keys;
  private final List<Map.Entry<String, Counts>> saved = new ArrayList<>();
  private CaseBlock lines = new CaseBlock(0);
  private @Nullable Network whole;
  private @Nullable Timeline timeline;

  /** By variable of the whole network, its state in each line. */
  private int[][] cells = new int[0][];

  PanelPass(List<Source> sources, ReadOptions rules, Findings findings, Network network) {
    super(sources, rules, findings, network);
    keys = new LineKeys(rules);
    if (rules.keys.containsKey(Key.SERIES) && !rules.keys.containsKey(Key.TIME)) {
      throw new InputException("the lines of a series need their times")
          .remedy("name their column by {withTime}; or if they have no order, use {withGroup}");
    }
    lags = new Lags(network, rules.keys.containsKey(Key.TIME) ? derived(network) : Set.of());
  }

  @Override
  Network columns() {
    return lags.isEmpty() ? super.columns() : lags.columns();
  }

  /** Returns the lags that no source has a column for. */
  private Set<String> derived(Network network) {
    Set<String> names =
        network.variables().stream()
            .map(Variable::name)
            .filter(name -> Lag.isLag(name) && !rules.latent.containsKey(name))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (!names.isEmpty()) {
      // Each lag's variable is wanted too, so that a header of nothing else is found.
      Network all =
          Network.of(
              "",
              Stream.concat(
                      network.variables().stream().map(Variable::name),
                      names.stream().map(name -> Lag.of(name).base()))
                  .distinct()
                  .map(name -> Variable.of(name, List.of(), List.of()))
                  .toList());
      names.removeAll(variablesWithColumns(all));
    }
    for (String name : names) {
      String base = Lag.of(name).base();
      if (rules.latent.containsKey(base)) {
        throw new InputException(
                Text.quote(name) + " cannot be derived, since " + Text.quote(base) + " is latent")
            .remedy("take the lag out of the network");
      }
      if (rules.cuts.containsKey(name) || rules.binsByVariable.containsKey(name)) {
        throw new InputException(Text.quote(name) + " has the bins of " + Text.quote(base))
            .remedy("cut that variable in its place");
      }
    }
    return names;
  }

  @Override
  Network network() {
    if (whole == null) {
      Network columns = super.network();
      whole = lags.isEmpty() ? columns : lags.completed(columns);
      lines = new CaseBlock(columns.size());
      super.decode(lines::addAll, counts -> saved.add(Map.entry(countsFile, counts)));
      cells =
          Arrays.stream(lines.columns())
              .map(all -> Arrays.copyOf(all, lines.size()))
              .toArray(int[][]::new);
      if (rules.keys.containsKey(Key.TIME)) {
        whole = timed(whole, columns);
      }
    }
    return whole;
  }

  private Network timed(Network network, Network columns) {
    int[][] read = cells;
    cells = new int[network.size()][];
    Arrays.setAll(cells, v -> read[column(v)]);
    Timeline order;
    try {
      order = new Timeline(keys, lags.step());
    } catch (InputException e) {
      findings.refuse(e);
      return network;
    }
    timeline = order;
    Arrays.setAll(
        cells, v -> lags.cells(network.variable(v), columns.variable(column(v)), cells[v], order));
    if (lines.size() > 0) {
      order.report(findings, !lags.isEmpty());
    }
    Network marked = lags.marked(network, order, cells);
    if (!lags.isEmpty() && !rules.everyRow) {
      noteConstants(marked);
    }
    return marked;
  }

  private void noteConstants(Network network) {
    List<String> names =
        network.variables().stream()
            .filter(variable -> variable.step().equals(Variable.CONSTANT))
            .map(Variable::name)
            .toList();
    String series = rules.keys.get(Key.SERIES);
    if (!names.isEmpty()) {
      Remark note =
          Remark.note(
              "constant",
              "Constant within each series, and so in a forecast: " + Text.list(names) + ".");
      findings.add(
          series == null || rules.keys.containsKey(Key.GROUP)
              ? note
              : note.remedy("To count that once for each series, add {withGroup=}.", series));
    }
  }

  @Override
  int column(int v) {
    return super.network().indexOf(lags.source(network().variable(v).name()));
  }

  @Override
  Set<String> binned() {
    return network().variables().stream()
        .map(Variable::name)
        .filter(name -> super.binned().contains(lags.source(name)))
        .collect(Collectors.toSet());
  }

  @Override
  long decodeRows(Rows rows, ColumnRoles columns, CaseFilter filter, CaseDecoder decoder)
      throws IOException {
    decoder.showRowsTo(keys.source(columns));
    return rows.read(filter);
  }

  @Override
  void decode(Consumer<CaseBlock> cases, Consumer<Counts> counts) {
    CaseBlock block = new CaseBlock(network().size());
    block.setFile(lines.file());
    for (Map.Entry<String, Counts> file : saved) {
      try {
        counts.accept(file.getValue());
      } catch (InputException e) {
        throw e.at(file.getKey(), 0);
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      int index = block.append();
      block.weights()[index] = lines.weights()[i];
      block.lines()[index] = lines.lines()[i];
      for (int v = 0; v < cells.length; v++) {
        block.columns()[v][index] = cells[v][i];
      }
      if (block.isFull() || i + 1 == lines.size()) {
        cases.accept(block);
        block.clear();
      }
    }
  }

  @Override
  Grouping grouping() {
    int[] kept =
        IntStream.range(0, lines.size())
            .filter(
                i -> !rules.completeOnly || Arrays.stream(cells).allMatch(column -> column[i] >= 0))
            .toArray();
    UnaryOperator<int[]> pick = all -> Arrays.stream(kept).map(i -> all[i]).toArray();
    Grouping grouping =
        timeline == null
            ? Grouping.NONE
            : Grouping.NONE.withTimes(
                pick.apply(keys.numbers(Key.SERIES)), pick.apply(timeline.ranks()));
    return rules.keys.containsKey(Key.GROUP)
        ? grouping.withGroups(pick.apply(keys.numbers(Key.GROUP)))
        : grouping;
  }
}

package dd.io.cases.time;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which variables of a network are derived from others' columns, and their cells. Immutable. */
public final class Lags {
  private final Network network;
  private final Set<String> derived;

  /** Takes the lags that have no column of their own. */
  public Lags(Network network, Set<String> derived) {
    this.network = network;
    this.derived = Set.copyOf(derived);
  }

  /** Returns whether no variable is derived. */
  public boolean isEmpty() {
    return derived.isEmpty();
  }

  /** Returns the name of the variable whose column gives a variable's cells. */
  public String source(String name) {
    return derived.contains(name) ? Lag.of(name).base() : name;
  }

  /**
   * Returns the variables that need a column, without arcs. One that is not in the network, or has
   * no states there, takes those of its lag.
   */
  public Network columns() {
    Map<String, Variable> columns = new LinkedHashMap<>();
    network.variables().stream()
        .filter(variable -> !derived.contains(variable.name()))
        .forEach(
            variable -> columns.put(variable.name(), variable.withParents(List.of(), List.of())));
    for (Variable lag : network.variables()) {
      String base = source(lag.name());
      columns.putIfAbsent(base, Variable.of(base, List.of(), List.of()));
      columns.computeIfPresent(base, (name, own) -> own.states().isEmpty() ? like(own, lag) : own);
    }
    return Network.of("", List.copyOf(columns.values()));
  }

  private static Variable like(Variable variable, Variable model) {
    return variable
        .withStates(model.states())
        .withLevels(model.levels())
        .withStateLabels(model.stateLabels());
  }

  /**
   * Returns the network with the states that its columns turned out to have.
   *
   * @throws InputException if a lag declares other states than its variable has
   */
  public Network completed(Network columns) {
    return changed(
        network,
        variable -> {
          Variable source = columns.variable(columns.indexOf(source(variable.name())));
          if (variable.states().isEmpty()) {
            return like(variable, source);
          }
          if (!Set.copyOf(variable.states()).equals(Set.copyOf(source.states()))) {
            throw new InputException(
                    Text.quote(variable.name())
                        + " has the states "
                        + Text.list(variable.states())
                        + ", but "
                        + Text.quote(source.name())
                        + " has "
                        + Text.list(source.states()))
                .remedy("give a lag the states of its variable, or none");
          }
          return variable;
        });
  }

  /** Returns the step that the network was fitted with, or the empty text. */
  public String step() {
    return network.variables().stream()
        .filter(variable -> derived.contains(variable.name()) && !variable.step().isEmpty())
        .map(Variable::step)
        .findFirst()
        .orElse("");
  }

  /** Returns the cells of a variable in every case, from those of its source. */
  public int[] cells(Variable variable, Variable source, int[] column, Timeline timeline) {
    int steps = derived.contains(variable.name()) ? Lag.of(variable.name()).steps() : 0;
    int[] states = source.states().stream().mapToInt(variable.states()::indexOf).toArray();
    return steps == 0
        ? column
        : IntStream.range(0, column.length)
            .map(i -> timeline.before(i, steps))
            .map(i -> i < 0 || column[i] < 0 ? -1 : states[column[i]])
            .toArray();
  }

  /** Records the step on each lag, and which variables without one keep their state in a series. */
  public Network marked(Network complete, Timeline timeline, int[][] cells) {
    Set<String> lagged =
        complete.variables().stream()
            .map(Variable::name)
            .filter(Lag::isLag)
            .map(name -> Lag.of(name).base())
            .collect(Collectors.toSet());
    return changed(
        complete,
        variable -> {
          String name = variable.name();
          if (lagged.contains(Lag.of(name).base())) {
            return derived.contains(name) ? variable.withStep(timeline.step()) : variable;
          }
          int[] column = cells[complete.indexOf(name)];
          return Arrays.stream(column).allMatch(state -> state < 0)
              ? variable
              : variable.withStep(timeline.isConstant(column) ? Variable.CONSTANT : "");
        });
  }

  private static Network changed(Network network, UnaryOperator<Variable> change) {
    Map<String, Table> tables = new HashMap<>();
    Map<String, String> faults = new HashMap<>();
    for (int v = 0; v < network.size(); v++) {
      String name = network.variable(v).name();
      network.whyUnusable(v).ifPresent(reason -> faults.put(name, reason));
      if (network.hasTable(v)) {
        tables.put(name, network.table(v));
      }
    }
    return Network.of(network.name(), network.variables().stream().map(change).toList())
        .withTables(tables, faults)
        .withSigns(network.signs());
  }
}

package dd.core.data;

import dd.core.InputException;
import dd.core.names.Names;
import dd.core.network.Alignment;
import dd.core.network.Network;
import dd.core.support.Require;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The counts of every table of a network: all that a fit needs to know of the cases. Immutable. Its
 * serialized form is for transport between the processes of one job.
 */
public final class Counts implements Serializable {
  private static final long serialVersionUID = 1;

  private final Network network;
  private final List<TableCounts> tables;
  private final double cases;
  private final double missingCells;

  private final Map<Integer, double[]> columns;

  private Counts(
      Network network,
      List<TableCounts> tables,
      double cases,
      double missingCells,
      Map<Integer, double[]> columns) {
    this.columns = columns;
    this.network = network;
    this.tables = tables;
    this.cases = cases;
    this.missingCells = missingCells;
  }

  /**
   * Returns the counts of a network.
   *
   * @param tables one for each variable, in order
   * @param cases the total weight of the cases counted
   * @param missingCells how many of their cells were missing, each with the weight of its case
   */
  public static Counts of(
      Network network, List<TableCounts> tables, double cases, double missingCells) {
    Require.length("the list of counts", tables.size(), network.size());
    for (int v = 0; v < network.size(); v++) {
      network
          .shape(v)
          .requireSame("what is counted for " + network.variable(v).name(), tables.get(v).shape());
    }
    return new Counts(
        network,
        List.copyOf(tables),
        Require.nonNegative("the number of cases", cases),
        Require.nonNegative("the number of missing cells", missingCells),
        Map.of());
  }

  /**
   * Returns a copy that records the counts of these variables' own {@link #columns}.
   *
   * @since 1.3
   */
  public Counts withColumns(Map<Integer, double[]> columns) {
    Map<Integer, double[]> kept = new HashMap<>();
    columns.forEach(
        (v, column) -> {
          Require.length(
              "the column of " + network.variable(v).name(),
              column.length,
              network.shape(v).states());
          kept.put(
              v,
              Arrays.stream(column).map(n -> Require.nonNegative("a column's count", n)).toArray());
        });
    return new Counts(network, tables, cases, missingCells, kept);
  }

  /**
   * Returns, by a variable's index, the count of each state in its own column. Unlike its table,
   * this has the cases that lack a parent, and a sample's weights on one scale. A variable is left
   * out if such cases may exist and only its table was kept, as before release 1.3. No estimate
   * depends on the columns, nor does {@link #equals}.
   *
   * @since 1.3
   */
  public Map<Integer, double[]> columns() {
    Map<Integer, double[]> known = new HashMap<>();
    for (int v = 0; v < tables.size(); v++) {
      TableCounts table = tables.get(v);
      if (columns.containsKey(v)) {
        known.put(v, columns.get(v).clone());
      } else if (missingCells == 0 || table.shape().parents() == 0 || table.total() >= cases) {
        known.put(v, table.stateCounts());
      }
    }
    return known;
  }

  /**
   * Returns whether any case may have recorded all the variables of a table. A latent variable's
   * tables can hold counts that an earlier fit filled in, but its column stays empty.
   *
   * @since 1.3
   */
  public boolean isRecorded(int variable) {
    return tables.get(variable).total() > 0
        && Arrays.stream(network.family(variable))
            .mapToObj(columns::get)
            .noneMatch(column -> column != null && Arrays.stream(column).sum() == 0);
  }

  /**
   * Returns the counts of both sets of cases together. They are matched by name, and a variable
   * gets the states that either found.
   *
   * @throws InputException if the other counts are for another structure
   */
  public Counts merge(Counts other) {
    if (!network.variables().equals(other.network.variables())) {
      Network union = StateUnion.of(network, other.network);
      Network both = union.variables().equals(network.variables()) ? network : union;
      return alignedTo(both).merge(other.alignedTo(both));
    }
    List<TableCounts> sums = new ArrayList<>();
    for (int v = 0; v < tables.size(); v++) {
      sums.add(tables.get(v).merge(other.tables.get(v)));
    }
    Map<Integer, double[]> both = columns();
    Map<Integer, double[]> theirs = other.columns();
    both.keySet().retainAll(theirs.keySet());
    both.forEach(
        (v, column) ->
            Arrays.setAll(column, x -> column[x] + Objects.requireNonNull(theirs.get(v))[x]));
    return of(
            network.withSigns(network.signs().and(other.network.signs())),
            sums,
            cases + other.cases,
            missingCells + other.missingCells)
        .withColumns(both);
  }

  /**
   * Returns the same counts laid out for a network that has the same variables and arcs, matched by
   * name. It may order them differently, and may have further states.
   *
   * @throws InputException naming what differs, if the structures do
   */
  public Counts alignedTo(Network other) {
    List<TableCounts> aligned = new ArrayList<>();
    try {
      network.variables().forEach(variable -> other.indexOf(variable.name()));
      for (int v = 0; v < other.size(); v++) {
        String name = other.variable(v).name();
        if (!network.contains(name)) {
          throw new InputException("they lack the variable " + Text.quote(name));
        }
        boolean valueless =
            Arrays.stream(network.family(network.indexOf(name)))
                    .anyMatch(
                        member -> network.variable(member).states().equals(List.of(Names.NO_VALUE)))
                && tables.get(network.indexOf(name)).total() == 0;
        int[] places = valueless ? new int[0] : Alignment.cells(network, name, other);
        double[] counted = tables.get(network.indexOf(name)).toArray();
        double[] cells = new double[other.shape(v).cells()];
        for (int cell = 0; cell < places.length; cell++) {
          cells[places[cell]] = counted[cell];
        }
        aligned.add(TableCounts.of(other.shape(v), cells));
      }
    } catch (InputException e) {
      throw e.at("the counts are for another structure");
    }
    return of(other.withSigns(other.signs().and(network.signs())), aligned, cases, missingCells)
        .withColumns(columnsFor(other));
  }

  private Map<Integer, double[]> columnsFor(Network other) {
    Map<Integer, double[]> aligned = new HashMap<>();
    columns.forEach(
        (v, column) -> {
          List<String> states = network.variable(v).states();
          int w = other.indexOf(network.variable(v).name());
          aligned.put(
              w,
              other.variable(w).states().stream()
                  .mapToInt(states::indexOf)
                  .mapToDouble(x -> x < 0 ? 0 : column[x])
                  .toArray());
        });
    return aligned;
  }

  /** Returns the network that was counted, with the states of all its variables. */
  public Network network() {
    return network;
  }

  /** Returns the counts of a variable's table. */
  public TableCounts table(int variable) {
    return tables.get(variable);
  }

  /** Returns the counts of all tables, in the order of the variables. */
  public List<TableCounts> tables() {
    return tables;
  }

  /** Returns the total weight of the cases counted. */
  public double cases() {
    return cases;
  }

  /** Returns how many cells were missing, each with the weight of its case. */
  public double missingCells() {
    return missingCells;
  }

  /**
   * Returns these counts with every case worth so many.
   *
   * @throws InputException if the factor is negative
   * @since 1.1
   */
  public Counts times(double factor) {
    Require.nonNegative("the factor", factor);
    Map<Integer, double[]> scaled = columns();
    scaled.values().forEach(column -> Arrays.setAll(column, x -> column[x] * factor));
    return of(
            network,
            tables.stream()
                .map(
                    table ->
                        TableCounts.of(
                            table.shape(),
                            Arrays.stream(table.toArray()).map(count -> count * factor).toArray()))
                .toList(),
            cases * factor,
            missingCells * factor)
        .withColumns(scaled);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Counts that
        && network.variables().equals(that.network.variables())
        && tables.equals(that.tables)
        && cases == that.cases
        && missingCells == that.missingCells;
  }

  @Override
  public int hashCode() {
    return tables.hashCode();
  }

  @Override
  public String toString() {
    return "counts of " + Text.count(cases, "case") + " for the " + network;
  }
}

package dd.core.network;

import dd.core.InputException;
import dd.core.support.Require;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A discrete Bayesian network. Tables are optional, since a fit needs only the structure, and so
 * are states until the data has supplied them. Variables are addressed by their index in {@link
 * #variables}. Immutable. Its serialized form is for transport between the processes of one job.
 */
public final class Network implements Serializable {
  /** The most cells that all tables of a network may have together. */
  public static final int MAX_CELLS = 1 << 27;

  private static final long serialVersionUID = 1;

  private final String name;
  private final Structure structure;
  private final Map<String, Table> tables;
  private final Map<String, String> whyAbsent;
  private final Signs signs;

  private Network(
      String name,
      Structure structure,
      Map<String, Table> tables,
      Map<String, String> whyAbsent,
      Signs signs) {
    this.signs = signs;
    this.name = Objects.requireNonNull(name, "name");
    this.structure = structure;
    this.tables = new HashMap<>(tables);
    this.whyAbsent = new HashMap<>(whyAbsent);
  }

  /**
   * Returns a network without tables.
   *
   * @throws InputException for a repeated name, an unknown parent, a cycle, or too large a table
   */
  public static Network of(String name, List<Variable> variables) {
    return new Network(name, new Structure(variables), Map.of(), Map.of(), Signs.NONE);
  }

  /**
   * Returns a builder, for a network that is made in code.
   *
   * @since 1.1
   */
  public static NetworkBuilder builder(String name) {
    return new NetworkBuilder(name);
  }

  /** Returns a copy with one table for each variable, in order. */
  public Network withTables(List<Table> tables) {
    Require.length("the list of tables", tables.size(), size());
    Map<String, Table> byName = new HashMap<>();
    for (int v = 0; v < size(); v++) {
      byName.put(variable(v).name(), tables.get(v));
    }
    return withTables(byName, Map.of());
  }

  /**
   * Returns a copy that has just the given tables, by the name of their variable.
   *
   * @param whyAbsent for other variables, the message to give when their table is needed
   */
  public Network withTables(Map<String, Table> tables, Map<String, String> whyAbsent) {
    for (Map.Entry<String, Table> entry : tables.entrySet()) {
      shape(indexOf(entry.getKey()))
          .requireSame("what is given for " + entry.getKey(), entry.getValue().shape());
    }
    return new Network(name, structure, tables, whyAbsent, signs);
  }

  /** Returns a copy in which variables that had no states have those given under their name. */
  public Network withStates(Map<String, List<String>> states) {
    List<Variable> completed = new ArrayList<>();
    for (Variable variable : variables()) {
      List<String> given = states.getOrDefault(variable.name(), List.of());
      completed.add(variable.states().isEmpty() ? variable.withStates(given) : variable);
    }
    return new Network(name, new Structure(completed), tables, whyAbsent, signs);
  }

  /**
   * Returns a copy with other signs, which every fit of it obeys and its JSON keeps.
   *
   * @since 1.2
   */
  public Network withSigns(Signs other) {
    return signs.equals(other) ? this : new Network(name, structure, tables, whyAbsent, other);
  }

  /**
   * Returns the signs.
   *
   * @since 1.2
   */
  public Signs signs() {
    return signs;
  }

  /** Returns the network's name, which may be empty. */
  public String name() {
    return name;
  }

  /** Returns the number of variables. */
  public int size() {
    return structure.variables.size();
  }

  /** Returns the variables in their declared order. */
  public List<Variable> variables() {
    return structure.variables;
  }

  /** Returns the variable at an index. */
  public Variable variable(int variable) {
    return structure.variables.get(variable);
  }

  /**
   * Returns the index of a variable.
   *
   * @throws InputException if there is no such variable
   */
  public int indexOf(String variable) {
    Integer index = structure.indices.get(variable);
    if (index == null) {
      throw new InputException(
          "the network has no variable "
              + Text.quote(variable)
              + "; its variables are "
              + Text.list(variables().stream().map(Variable::name).toList()));
    }
    return index;
  }

  /** Returns whether there is a variable of this name. */
  public boolean contains(String variable) {
    return structure.indices.containsKey(variable);
  }

  /** Returns the indices of a variable's parents, in order. */
  public int[] parents(int variable) {
    return structure.parents[variable].clone();
  }

  /**
   * Returns the indices of a variable's parents, and then its own.
   *
   * @since 1.2
   */
  public int[] family(int variable) {
    int[] family =
        Arrays.copyOf(structure.parents[variable], structure.parents[variable].length + 1);
    family[family.length - 1] = variable;
    return family;
  }

  /** Returns the indices of all variables, each after its parents. */
  public int[] topologicalOrder() {
    return structure.order.clone();
  }

  /** Returns whether every variable has its states. */
  public boolean hasStates() {
    return !Arrays.asList(structure.shapes).contains(null);
  }

  /**
   * Returns the size of a variable's table.
   *
   * @throws InputException if the variable or a parent has no states yet
   */
  public Shape shape(int variable) {
    Shape shape = structure.shapes[variable];
    if (shape == null) {
      throw new InputException(
          "the states of "
              + Text.quote(variable(variable).name())
              + " or of its parents are not declared; declare them, or fit the network to cases"
              + " first");
    }
    return shape;
  }

  /** Returns the states that a variable's parents have in a row of its table. */
  public List<String> given(int variable, int row) {
    Objects.checkIndex(row, shape(variable).rows());
    int[] parents = structure.parents[variable];
    List<String> states = new ArrayList<>(parents.length);
    for (int w = 0; w < parents.length; w++) {
      states.add(variable(parents[w]).states().get(shape(variable).parentState(row, w)));
    }
    return states;
  }

  /** Returns a row's parents with their states, such as {@code A=a, B=b}; empty for a root. */
  public String describeRow(int variable, int row, String separator) {
    List<String> states = given(variable, row);
    StringJoiner text = new StringJoiner(separator);
    for (int w = 0; w < states.size(); w++) {
      text.add(variable(variable).parents().get(w) + "=" + states.get(w));
    }
    return text.toString();
  }

  /**
   * Returns the cell of a variable's table in which a case falls, or -1 if the variable or a parent
   * is missing from it.
   *
   * @param states a state index for every variable, or -1 where it is missing
   */
  public int cell(int variable, int[] states) {
    Shape shape = shape(variable);
    int[] parents = structure.parents[variable];
    int row = 0;
    for (int w = 0; w < parents.length; w++) {
      if (states[parents[w]] < 0) {
        return -1;
      }
      row = row * shape.parentStates(w) + states[parents[w]];
    }
    return states[variable] < 0 ? -1 : shape.cell(row, states[variable]);
  }

  /**
   * Checks that a case has a valid state index, or -1, for every variable.
   *
   * @throws InputException if it has not
   */
  public void checkCase(int[] states) {
    Require.length("a case", states.length, size());
    for (int v = 0; v < states.length; v++) {
      if (states[v] < -1 || states[v] >= variable(v).states().size()) {
        throw new InputException(
            "variable " + Text.quote(variable(v).name()) + " has no state with index " + states[v]);
      }
    }
  }

  /** Returns whether a variable has a table. */
  public boolean hasTable(int variable) {
    return tables.containsKey(variable(variable).name());
  }

  /**
   * Returns a variable's table.
   *
   * @throws InputException if it has none, with the reason
   */
  public Table table(int variable) {
    Table table = tables.get(variable(variable).name());
    if (table == null) {
      String absent = "variable " + Text.quote(variable(variable).name()) + " has no table";
      throw new InputException(
          whyUnusable(variable).orElse(absent)
              + "; give it a whole table, or fit the network to cases first");
    }
    return table;
  }

  /** Returns what was wrong with a table that a file gave and the network therefore lacks. */
  public Optional<String> whyUnusable(int variable) {
    return Optional.ofNullable(whyAbsent.get(variable(variable).name()));
  }

  /**
   * Returns a variable's table for use as probabilities.
   *
   * @throws InputException if it has none, or one with a negative entry
   */
  public Table distribution(int variable) {
    Table table = table(variable);
    if (table.hasNegativeEntry()) {
      throw new InputException(
              "the table of " + Text.quote(variable(variable).name()) + " has a negative entry")
          .remedy("fit it again, and set {withAdjustment} to smooth or clip");
    }
    return table;
  }

  /**
   * Checks that another network has the same variables, states and parents, in the same order.
   *
   * @param what names the other network's owner in the message
   * @throws InputException naming the first variable that differs
   */
  public void requireSameStructure(String what, Network other) {
    structure.requireSame(what, other.structure);
  }

  /**
   * Returns the row of a variable's table in which its parents have some states.
   *
   * @throws InputException unless a state is given for each parent and for nothing else
   * @since 1.1
   */
  public int row(int variable, Map<String, String> given) {
    return shape(variable).row(structure.parentStates(variable, given));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that
        && name.equals(that.name)
        && variables().equals(that.variables())
        && tables.equals(that.tables)
        && signs.equals(that.signs);
  }

  @Override
  public int hashCode() {
    return variables().hashCode();
  }

  @Override
  public String toString() {
    return "network "
        + (name.isEmpty() ? "" : Text.quote(name) + " ")
        + "of "
        + Text.list(variables().stream().map(Variable::name).toList());
  }
}

package dd.fit.structure;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of the arcs, checked and numbered as {@link Observations} numbers the variables.
 */
final class Constraints {
  private static final String CLASSIFIER = "belongs to the classifier";

  private final Knowledge knowledge;
  private final Network start;
  private final List<String> names;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> tiers = new HashMap<>();

  /** Each arc that must be there, with the reason. */
  private final Map<Knowledge.Arc, String> reasons = new LinkedHashMap<>();

  private final Parents[] required;
  private final boolean[][] forbidden;

  /** Refuses constraints that name no variable, conflict, or form a cycle. */
  Constraints(Knowledge knowledge, Network start, List<String> names) {
    this.knowledge = knowledge;
    this.start = start;
    this.names = names;
    names.forEach(name -> numbers.put(name, numbers.size()));
    forbidden = new boolean[names.size()][names.size()];
    knowledge
        .forbidden()
        .forEach(arc -> forbidden[number(arc.child())][number(arc.parent())] = true);
    forbidByTiers();
    for (Variable variable : start.variables()) {
      variable.parents().forEach(parent -> require(parent, variable.name(), "is in the network"));
    }
    knowledge.required().forEach(arc -> require(arc.parent(), arc.child(), "is required"));
    start
        .signs()
        .and(knowledge.signs())
        .list()
        .forEach(sign -> require(sign.parent(), sign.child(), "has a sign"));
    String target = knowledge.target();
    if (target != null) {
      // What came before the target may be its parent, but not its child.
      names.stream()
          .filter(name -> !name.equals(target) && age(name) <= age(target))
          .forEach(name -> require(target, name, CLASSIFIER));
    }
    forbidByTime();
    required = new Parents[names.size()];
    Arrays.fill(required, Parents.NONE);
    for (Knowledge.Arc arc : reasons.keySet()) {
      required[number(arc.child())] = required[number(arc.child())].with(number(arc.parent()));
    }
    // The network refuses a cycle, and names it.
    network(required);
  }

  private int number(String name) {
    return numbers.getOrDefault(start.variable(start.indexOf(name)).name(), 0);
  }

  private void forbidByTiers() {
    for (int tier = 0; tier < knowledge.tiers().size(); tier++) {
      for (String name : knowledge.tiers().get(tier)) {
        start.indexOf(name);
        Integer other = tiers.put(name, tier);
        if (other != null && other != tier) {
          throw new InputException(
              Text.quote(name)
                  + " is in tier "
                  + (other + 1)
                  + " and in tier "
                  + (tier + 1)
                  + "; keep one");
        }
      }
    }
    int[] ranks = names.stream().mapToInt(name -> tiers.getOrDefault(name, -1)).toArray();
    for (int child = 0; child < ranks.length; child++) {
      for (int parent = 0; parent < ranks.length; parent++) {
        forbidden[child][parent] |= ranks[child] >= 0 && ranks[parent] > ranks[child];
      }
    }
  }

  /** Returns a number that rises into the past. What is constant was there before the present. */
  private double age(String name) {
    return start.variable(start.indexOf(name)).step().equals(Variable.CONSTANT)
        ? 0.5
        : Lag.of(name).steps();
  }

  private void forbidByTime() {
    for (Knowledge.Arc arc : knowledge.required()) {
      if (Lag.isLag(arc.child()) && Math.ceil(age(arc.parent())) < age(arc.child())) {
        throw new InputException(
            "the arc " + arc + " is required, but leads into the past; turn it round");
      }
    }
    double[] ages = names.stream().mapToDouble(this::age).toArray();
    for (int child = 0; child < ages.length; child++) {
      for (int parent = 0; parent < ages.length; parent++) {
        forbidden[child][parent] |= ages[parent] < ages[child];
      }
    }
  }

  private void require(String parent, String child, String reason) {
    Knowledge.Arc arc = new Knowledge.Arc(parent, child);
    Knowledge.Arc turned = new Knowledge.Arc(child, parent);
    String conflict = "";
    if (forbidden[number(child)][number(parent)]) {
      conflict =
          knowledge.forbidden().contains(arc)
              ? "is also forbidden"
              : "leads from tier "
                  + (tiers.getOrDefault(parent, 0) + 1)
                  + " back to tier "
                  + (tiers.getOrDefault(child, 0) + 1);
    } else if (reasons.containsKey(turned)) {
      conflict = turned + " " + reasons.get(turned) + ", which makes a cycle";
    }
    if (!conflict.isEmpty()) {
      throw new InputException(
          "the arc " + arc + " " + reason + ", but " + conflict + "; drop one of the two");
    }
    reasons.putIfAbsent(arc, reason);
  }

  Parents required(int child) {
    return required[child];
  }

  boolean allows(int parent, int child) {
    return parent != child && !forbidden[child][parent];
  }

  int maxParents() {
    return knowledge.maxParents();
  }

  /** Refuses a variable that must have more parents than the given limit. */
  void checkMaxParents() {
    for (int v = 0; v < required.length; v++) {
      if (required[v].size() > maxParents()) {
        throw new InputException(
            Text.quote(names.get(v))
                + " must have the parents "
                + Text.list(required[v].stream().mapToObj(names::get).toList())
                + ", but the limit is "
                + maxParents()
                + "; raise it, or require fewer");
      }
    }
  }

  /** Returns the network with other arcs. A variable's earlier parents come first. */
  Network network(Parents[] parents) {
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : start.variables()) {
      List<String> all = new ArrayList<>(variable.parents());
      List<String> learned = new ArrayList<>(variable.learnedParents());
      for (String parent :
          parents[number(variable.name())].stream().mapToObj(names::get).toList()) {
        if (!all.contains(parent)) {
          all.add(parent);
          if (isLearned(new Knowledge.Arc(parent, variable.name()))) {
            learned.add(parent);
          }
        }
      }
      variables.add(variable.withParents(all, learned));
    }
    Network network = Network.of(start.name(), variables).withSigns(start.signs());
    Map<String, Table> tables = new HashMap<>();
    for (int v = 0; v < start.size(); v++) {
      if (start.hasTable(v)) {
        tables.put(start.variable(v).name(), repeated(start.table(v), network.shape(v)));
      }
    }
    return network.withTables(tables, Map.of());
  }

  /** Returns a table in which the last parents, which are new, have no effect. */
  private static Table repeated(Table table, Shape shape) {
    int copies = shape.rows() / table.shape().rows();
    double[] cells = new double[shape.cells()];
    Arrays.setAll(
        cells, cell -> table.probability(cell / shape.states() / copies, cell % shape.states()));
    return Table.of(shape, cells);
  }

  /** A classifier's arcs are no more causal than those of the search. */
  private boolean isLearned(Knowledge.Arc arc) {
    return reasons.getOrDefault(arc, CLASSIFIER).equals(CLASSIFIER);
  }
}

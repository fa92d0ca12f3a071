package dd.prior.answers;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A dynamic network with as many later steps as a forecast needs. The present step is the network
 * under the question's evidence. Each later one has a copy of every variable that is neither a lag
 * nor constant, whose lagged parents are the earlier copies. All copies share one fitted table.
 */
final class Unrolled {
  private final Network known;
  private final Beliefs present;
  private final List<Variable> variables;
  private final List<Table> tables = new ArrayList<>();
  private final List<Integer> sources = new ArrayList<>();
  private final Map<Node, Integer> places = new HashMap<>();
  private final Deque<Node> waiting = new ArrayDeque<>();

  /** A variable of the fitted network, so many steps from now. */
  private record Node(int variable, int step) {}

  private Unrolled(Network known, Beliefs present) {
    this.known = known;
    this.present = present;
    variables = new ArrayList<>(present.network.variables());
    for (int v = 0; v < variables.size(); v++) {
      tables.add(present.network.table(v));
      sources.add(present.source(v));
    }
  }

  /** Returns the distribution of some targets so many steps from now, unless that is impossible. */
  static Optional<Distribution> forecast(Network known, Beliefs present, int[] targets, int steps) {
    requireDynamic(known, targets[0]);
    Unrolled unrolled = new Unrolled(known, present);
    int[] later = Arrays.stream(targets).map(t -> unrolled.find(t, steps)).toArray();
    while (!unrolled.waiting.isEmpty()) {
      unrolled.copy(unrolled.waiting.remove());
    }
    Beliefs beliefs = unrolled.beliefs();
    return beliefs.joint(later).map(joint -> new Distribution(beliefs, later, joint));
  }

  private static void requireDynamic(Network network, int target) {
    if (network.variables().stream().noneMatch(variable -> Lag.isLag(variable.name()))) {
      throw new InputException("the network has no lags, so it says nothing of later steps")
          .remedy(
              "make a variable such as {} a parent, and fit with {withTime}",
              Text.quote(network.variable(target).name() + "_lag1"));
    }
    for (Variable variable : network.variables()) {
      for (String parent : variable.parents()) {
        if (leadsIntoThePast(network.variable(network.indexOf(parent)), variable)) {
          throw new InputException(
                  "the arc from "
                      + Text.quote(parent)
                      + " to "
                      + Text.quote(variable.name())
                      + (isConstant(variable) ? ", which is constant," : "")
                      + " leads into the past, so the tables cannot be run forwards")
              .remedy("turn it round, and fit again");
        }
      }
    }
  }

  /** What is constant was there before the present, and would act on no later copy of a parent. */
  private static boolean leadsIntoThePast(Variable parent, Variable child) {
    int childSteps = Math.max(Lag.of(child.name()).steps(), isConstant(child) ? 1 : 0);
    return !isConstant(parent) && Lag.of(parent.name()).steps() < childSteps;
  }

  private static boolean isConstant(Variable variable) {
    return variable.step().equals(Variable.CONSTANT);
  }

  /** Returns the index of a node, and makes room for it if it is new. */
  private int place(Node node) {
    if (node.step == 0 || isConstant(known.variable(node.variable))) {
      return node.variable;
    }
    return places.computeIfAbsent(
        node,
        key -> {
          waiting.add(node);
          variables.add(known.variable(node.variable));
          tables.add(known.table(node.variable));
          sources.add(node.variable);
          return variables.size() - 1;
        });
  }

  /** Returns the index of what stands for a variable at a step. A lag is an earlier node. */
  private int find(int v, int step) {
    Node own = new Node(v, step);
    Node earlier = origin(own);
    return place(
        known.variable(earlier.variable).states().equals(known.variable(v).states())
            ? earlier
            : own);
  }

  private Node origin(Node node) {
    String name = known.variable(node.variable).name();
    Lag lag = Lag.of(name);
    String source = new Lag(lag.base(), Math.max(0, lag.steps() - node.step)).name();
    if (!known.contains(source)) {
      throw new InputException(
              "to carry "
                  + Text.quote(name)
                  + " forward, the forecast needs "
                  + Text.quote(source)
                  + ", which the network lacks")
          .remedy("add that variable, and fit again");
    }
    return new Node(known.indexOf(source), Math.max(0, node.step - lag.steps()));
  }

  private void copy(Node node) {
    int index = place(node);
    Variable variable = known.variable(node.variable);
    Node earlier = origin(node);
    int[] parents;
    if (earlier.equals(node)) {
      parents = Arrays.stream(known.parents(node.variable)).map(u -> find(u, node.step)).toArray();
    } else {
      parents = new int[] {place(earlier)};
      tables.set(index, renaming(known.variable(earlier.variable), variable));
      sources.set(index, Beliefs.CERTAIN);
    }
    variables.set(
        index,
        Variable.of(
            name(index), variable.states(), Arrays.stream(parents).mapToObj(this::name).toList()));
  }

  private String name(int index) {
    return index < present.network.size() ? variables.get(index).name() : "\0\0" + index;
  }

  /** Returns the table of a lag that lists its variable's states in another order. */
  private static Table renaming(Variable from, Variable to) {
    int size = to.states().size();
    double[] cells = new double[from.states().size() * size];
    for (int x = 0; x < from.states().size(); x++) {
      cells[x * size + to.stateIndex(from.states().get(x))] = 1;
    }
    return Table.of(Shape.of(size, from.states().size()), cells);
  }

  private Beliefs beliefs() {
    int[] evidence = Arrays.copyOf(present.evidence, variables.size());
    Arrays.fill(evidence, present.evidence.length, evidence.length, -1);
    return Beliefs.of(
            Network.of("", variables).withTables(tables),
            sources.stream().mapToInt(Integer::intValue).toArray())
        .given(evidence);
  }
}

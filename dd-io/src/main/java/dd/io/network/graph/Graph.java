package dd.io.network.graph;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftVariable;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The nodes and arcs of a plain graph, in the order in which a file names them. */
public final class Graph {
  private final String file;
  private final Draft draft;
  private final Map<String, Map<String, Integer>> parents = new LinkedHashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private long arcs;

  /** Starts an empty graph. */
  public Graph(String file) {
    this.file = file;
    draft = new Draft(file);
    draft.allowUndeclaredStates();
  }

  /** Adds a node, unless it is known. */
  public DraftVariable node(String name, int line) {
    if (parents.putIfAbsent(name, new LinkedHashMap<>()) == null) {
      return draft.variable(name, line);
    }
    return draft.declared(name).orElseThrow();
  }

  /** Adds a node that the file declares once, and that its edges refer to by an id. */
  public void declare(String id, String name, int line) {
    if (parents.containsKey(name)) {
      throw fault(
          line, "two nodes are called " + Text.quote(name) + "; give each a name of its own");
    }
    if (names.put(id, name) != null) {
      throw fault(line, "two nodes have the id " + Text.quote(id) + "; give each an id of its own");
    }
    node(name, line);
  }

  /** Adds an arc, and returns whether it is new. */
  boolean arc(String from, String to, int line) {
    node(from, line);
    node(to, line);
    if (from.equals(to)) {
      throw fault(line, Text.quote(from) + " has an arc to itself; remove it");
    }
    if (into(from).containsKey(to)) {
      throw undirected(from, to, "goes both ways", line);
    }
    if (++arcs > Limits.ARCS) {
      throw InputException.tooLarge(
              "the graph has over " + Text.count(Limits.ARCS, "arc") + ", which is the limit")
          .at(file, line);
    }
    return into(to).putIfAbsent(from, line) == null;
  }

  private Map<String, Integer> into(String node) {
    return Objects.requireNonNull(parents.get(node));
  }

  /** Adds an edge that is drawn as an arrow, in any tool's way. */
  public void edge(String left, String arrow, String right, int line) {
    switch (arrow) {
      case "->", "-->", "→" -> arc(left, right, line);
      case "<-", "<--", "←" -> arc(right, left, line);
      case "<->", "<-->" ->
          throw fault(
                  line,
                  "the edge between "
                      + Text.quote(left)
                      + " and "
                      + Text.quote(right)
                      + " goes both ways")
              .remedy(
                  "if it stands for a hidden common cause, add that as a parent of both and name it"
                      + " by {withLatent}, and otherwise give it one direction");
      default -> throw undirected(left, right, "has no certain direction (" + arrow + ")", line);
    }
  }

  InputException undirected(String a, String b, String what, int line) {
    return fault(
        line,
        "the edge between "
            + Text.quote(a)
            + " and "
            + Text.quote(b)
            + " "
            + what
            + "; give it one direction, as bnlearn's cextend or a search for a DAG does");
  }

  InputException fault(int line, String message) {
    return Place.fault(file, line, message);
  }

  void warn(int line, Remark warning) {
    draft.warn(line, warning);
  }

  void name(String name) {
    draft.name(name);
  }

  /** Returns the structure. */
  public Draft draft() {
    parents.forEach(
        (child, lines) ->
            draft.table(
                child, List.copyOf(lines.keySet()), lines.values().stream().findFirst().orElse(1)));
    return draft;
  }

  /** Returns the name of the node that a file refers to by an id. */
  public String named(@Nullable String id, int line) {
    String name = names.get(id);
    if (name == null) {
      throw fault(line, "an edge ends at " + Text.quote(String.valueOf(id)) + ", which is no node");
    }
    return name;
  }
}

package dd.core.network;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Collects the variables and arcs of a network, in any order. Not thread-safe.
 *
 * @since 1.1
 */
public final class NetworkBuilder {
  private final String name;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  NetworkBuilder(String name) {
    this.name = Objects.requireNonNull(name, "name");
  }

  /**
   * Declares a variable. Without states, it gets them from the data.
   *
   * @throws InputException if a state is repeated, or the variable has its states already
   */
  public NetworkBuilder variable(String variable, String... states) {
    Variable known = named(variable);
    if (!known.states().isEmpty()) {
      throw new InputException(
          "the variable " + Text.quote(variable) + " is declared twice; keep one");
    }
    variables.put(variable, known.withStates(List.of(states)));
    return this;
  }

  /**
   * Adds an arc, and either variable that is new.
   *
   * @throws InputException if the arc is repeated
   */
  public NetworkBuilder arc(String parent, String child) {
    Variable from = named(parent);
    Variable to = named(child);
    Variable linked =
        Variable.of(
            child, to.states(), Stream.concat(to.parents().stream(), Stream.of(parent)).toList());
    variables.putIfAbsent(parent, from);
    variables.put(child, linked);
    return this;
  }

  private Variable named(String variable) {
    return variables.getOrDefault(variable, Variable.of(variable, List.of(), List.of()));
  }

  /**
   * Returns the network, without tables.
   *
   * @throws InputException if it has no variable, a cycle, or too large a table
   */
  public Network build() {
    return Network.of(name, List.copyOf(variables.values()));
  }
}

package dd.core.monotone;

import dd.core.InputException;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.network.Signs;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The order of a variable's states: the one that was given, for a lag also that of its variable, or
 * that of their numbers. It is never guessed.
 */
final class StateOrder {
  private StateOrder() {}

  /** Returns the indices of the states, from the lowest to the highest. */
  static int[] of(Variable variable, Signs signs) {
    List<String> states = variable.states();
    List<String> given =
        signs
            .orders()
            .getOrDefault(variable.name(), signs.orders().get(Lag.of(variable.name()).base()));
    if (given != null) {
      return given(variable, given);
    }
    if (states.size() == 1
        || states.stream().noneMatch(state -> Double.isNaN(Bins.number(state)))) {
      return IntStream.range(0, states.size())
          .boxed()
          .sorted(Comparator.comparingDouble(x -> Bins.number(states.get(x))))
          .mapToInt(Integer::intValue)
          .toArray();
    }
    return Bins.of(states, variable.levels())
        .map(Bins::order)
        .filter(order -> order.length == states.size())
        .orElseThrow(
            () ->
                new InputException(
                        "a sign needs to know which states of "
                            + Text.quote(variable.name())
                            + " are higher")
                    .remedy(
                        "list them from the lowest to the highest, as in {withOrder=} if that is"
                            + " their order",
                        variable.name() + "=" + String.join(",", states)));
  }

  /** An order may list states that these cases lack. */
  private static int[] given(Variable variable, List<String> given) {
    Names names = new Names(variable.states());
    int[] order =
        given.stream()
            .mapToInt(
                state -> names.exactly(state) >= 0 ? names.exactly(state) : names.loosely(state))
            .filter(x -> x >= 0)
            .toArray();
    Set<Integer> listed = Arrays.stream(order).boxed().collect(Collectors.toSet());
    List<String> absent =
        IntStream.range(0, variable.states().size())
            .filter(x -> !listed.contains(x))
            .mapToObj(variable.states()::get)
            .toList();
    if (!absent.isEmpty() || listed.size() < order.length) {
      throw new InputException(
          "the order of "
              + Text.quote(variable.name())
              + ", "
              + Text.list(given)
              + ", "
              + (absent.isEmpty()
                  ? "repeats a state"
                  : "is incomplete: it lacks " + Text.list(absent))
              + "; list each state once, from the lowest to the highest");
    }
    return order;
  }
}

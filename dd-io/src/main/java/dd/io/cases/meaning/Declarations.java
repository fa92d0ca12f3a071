package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Bins;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives a network the states that the options for reading make: those of cuts and of latent
 * variables.
 */
public final class Declarations {
  private Declarations() {}

  /** Returns the network with those states, and refuses options that do not suit it. */
  public static Network apply(Network network, ReadOptions rules, Findings findings) {
    Map<String, List<String>> states = new HashMap<>();
    rules.cuts.forEach(
        (name, cuts) -> {
          Variable variable = network.variable(network.indexOf(name));
          states.put(name, Quantiles.names(cuts));
          if (!variable.states().isEmpty() && !variable.states().equals(Quantiles.names(cuts))) {
            if (!rules.cutsName(variable)) {
              throw declared(variable);
            }
            findings.add(
                Remark.note(
                        "named-bins",
                        "In "
                            + Text.quote(name)
                            + ", the bins "
                            + Text.list(Quantiles.names(cuts))
                            + " are the states "
                            + Text.list(variable.states())
                            + ", in that order.")
                    .about(name));
          }
        });
    for (String name : rules.binsByVariable.keySet()) {
      Variable variable = network.variable(network.indexOf(name));
      if (!variable.states().isEmpty() && !rules.cuts.containsKey(name)) {
        if (Bins.of(variable.states(), variable.levels()).isEmpty()) {
          throw declared(variable);
        }
        findings.add(
            Remark.warning(
                    "kept-bins",
                    Text.quote(name)
                        + " keeps the bins that it has, "
                        + Text.list(variable.states()))
                .about(name));
      }
    }
    rules.latent.forEach(
        (name, size) -> {
          int declared = network.variable(network.indexOf(name)).states().size();
          if (declared == 0 ? size == 0 : size != 0 && size != declared) {
            throw new InputException(
                    "the latent variable "
                        + Text.quote(name)
                        + " declares "
                        + Text.count(declared, "state"))
                .remedy(
                    declared == 0
                        ? "use {withLatent=}, or another number"
                        : "use {withLatent=} without a number",
                    declared == 0 ? name + "=2" : name);
          }
          states.put(name, IntStream.rangeClosed(1, size).mapToObj(x -> "class" + x).toList());
        });
    return states.isEmpty() ? network : network.withStates(states);
  }

  private static InputException declared(Variable variable) {
    return new InputException(
            "variable "
                + Text.quote(variable.name())
                + " declares the states "
                + Text.list(variable.states())
                + ", so it cannot be cut into others")
        .remedy(
            "give {} if they are names in rising order, or say which interval each means by"
                + " {withCodeBook}, with values such as (0,10]",
            Text.count(variable.states().size() - 1, "cut"));
  }
}

package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Matches the evidence of a query as a row of data is matched. */
public final class Evidence {
  private Evidence() {}

  /** Returns the states by variable, under the network's own names. */
  public static Map<String, String> match(
      Network network, Map<String, String> given, ReadOptions rules, Findings findings) {
    ReadOptions any = rules.copy();
    any.latent = Map.of();
    Wanted wanted = new Wanted(network, any);
    List<Spellings> spellings = Spellings.of(wanted);
    Map<String, String> evidence = new LinkedHashMap<>();
    given.forEach(
        (name, value) -> {
          int role = wanted.match(List.of(name)).roles()[0];
          int v = role < 0 || network.contains(name) ? network.indexOf(name) : role;
          String state =
              network.variable(v).states().contains(value) ? value : spellings.get(v).given(value);
          String earlier = evidence.put(network.variable(v).name(), state);
          if (earlier != null && !earlier.equals(state)) {
            throw new InputException(
                "the evidence sets " + Text.quote(name) + " to two different states");
          }
          spellings.get(v).warn(findings);
        });
    findings.report();
    return evidence;
  }
}

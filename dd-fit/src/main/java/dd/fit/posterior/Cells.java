package dd.fit.posterior;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;

/** Cells in words. */
public final class Cells {
  private Cells() {}

  /** Returns a cell as its variable's state, given its row. */
  public static String describe(Network network, int v, int row, int state) {
    Variable variable = network.variable(v);
    String own = Text.quote(variable.name()) + " = " + Text.quote(variable.states().get(state));
    return variable.parents().isEmpty()
        ? own
        : own + " given " + Text.printable(network.describeRow(v, row, ", "));
  }
}

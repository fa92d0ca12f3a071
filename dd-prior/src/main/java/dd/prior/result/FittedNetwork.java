package dd.prior.result;

import dd.core.data.Counts;
import dd.core.network.Network;
import java.util.List;

/** A network whose tables have been estimated. Immutable. */
public interface FittedNetwork {
  /** Returns the network with the estimates as its tables. */
  Network network();

  /** Returns the counts of the cases as they were given. */
  Counts counts();

  /** Returns the fit of each table, in the order of the variables. */
  List<FittedTable> tables();

  /** Returns the fit of a variable's table. */
  default FittedTable table(String variable) {
    return tables().get(network().indexOf(variable));
  }

  /** Returns the method's name, as the command line spells it. */
  String method();

  /** Returns sentences on how the priors were chosen and what was done to the estimates. */
  List<String> notes();

  /** Returns sentences on anything that the user should look into. */
  List<String> warnings();
}

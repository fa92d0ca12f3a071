package dd.app.command;

import java.util.List;
import picocli.CommandLine.Parameters;

/** The network and the data that a command works on. */
final class Inputs {
  static final String NETWORKS =
      "BIF, XMLBIF, NET, XDSL, DNE, DSC, JSON, DOT, a model string, an edge list or a matrix.";
  static final String DATA =
      "Cases as CSV or other text, xlsx or ARFF; saved counts; or the JSON of a fit.";

  @Parameters(index = "0", paramLabel = "NETWORK", description = NETWORKS)
  String network;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = DATA)
  List<String> data;
}

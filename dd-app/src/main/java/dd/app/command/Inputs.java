package dd.app.command;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Parameters;

/** The network and the data that a command works on. */
final class Inputs {
  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description = "BIF, XMLBIF, NET, XDSL, JSON or a bnlearn model string.")
  String network;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATA",
      description = "CSV files of cases, or the output of 'ddnet count'.")
  List<String> data;

  List<String> all() {
    return Stream.concat(Stream.of(network), data.stream()).toList();
  }
}

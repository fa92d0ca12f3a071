package dd.app.command;

import dd.io.NetworkFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a network in another format.",
    footer = "  ddnet convert network.xdsl -o network.bif")
final class ConvertCommand extends Subcommand {
  @Parameters(paramLabel = "IN", description = Inputs.NETWORKS)
  private String network;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description =
          "A file that ends in ${sys:ddnet.extensions}. Only JSON can hold a structure"
              + " without tables.")
  private String output = "";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The format of OUT, if not by its extension. For -, the default is json.")
  private @Nullable NetworkFormat format;

  @Override
  void run(Invocation call) {
    NetworkFormat chosen = call.format(output, format);
    call.checkOutputs(List.of(output));
    call.write(Map.of(output, chosen.content(call.network(network), call.console::warn)));
  }
}

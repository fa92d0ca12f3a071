package dd.app.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(ddnet completion)")
final class CompletionCommand extends Subcommand {
  @Override
  void run(Invocation call) {
    call.console.print(out -> out.write(AutoComplete.bash("ddnet", Ddnet.parser())));
  }
}

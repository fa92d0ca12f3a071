package dd.app.command;

import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(ddnet completion)")
final class CompletionCommand extends Subcommand {
  private final Supplier<CommandLine> everyCommand;

  CompletionCommand(Supplier<CommandLine> everyCommand) {
    this.everyCommand = everyCommand;
  }

  @Override
  void run(Invocation call) {
    call.console.print(out -> out.write(AutoComplete.bash("ddnet", everyCommand.get())));
  }
}

package dd.app.command;

import dd.app.view.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command shares. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n")
abstract class Subcommand {
  @Option(
      names = {"-q", "--quiet"},
      description = "Show no summary and no progress.")
  private boolean quiet;

  @SuppressWarnings("UnusedVariable") // The parser reports it.
  @Option(
      names = {"-h", "--help", HelpText.ALL},
      usageHelp = true,
      description = "Show the usual options, or all.")
  private boolean help;

  final void start(Console console, Arguments arguments) {
    if (quiet) {
      console.beQuiet();
    }
    Invocation call = new Invocation(console, arguments);
    call.checkStandardInput();
    run(call);
  }

  abstract void run(Invocation call);
}

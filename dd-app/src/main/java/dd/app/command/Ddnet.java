package dd.app.command;

import dd.app.view.Console;
import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.core.support.Release;
import dd.core.support.Text;
import dd.fit.Method;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command, which turns every failure into one message and an exit status. */
@Command(
    name = "ddnet",
    description =
        "Fills in the probability tables of a discrete Bayesian network from data, letting similar"
            + " rows share evidence.",
    mixinStandardHelpOptions = true,
    versionProvider = Ddnet.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ddnet learn cases.csv -o fit.json --report fit.html",
      "  ddnet fit network.bif cases.csv -o fitted.bif",
      "  ddnet fit expert.xdsl cases.csv --update auto -o updated.xdsl",
      "  ddnet query fit.json --target Disease --given Fever=yes",
      "",
      "'ddnet COMMAND --help' lists a command's options. A file named - is standard",
      "input or output. Exit status: 0 done, 1 bad input, 2 bad usage."
    })
public final class Ddnet {
  private static final int BAD_INPUT = 1;
  static final int BAD_USAGE = 2;
  static final List<String> COMMANDS =
      List.of(
          "fit",
          "learn",
          "arcs",
          "check",
          "explain",
          "compare",
          "validate",
          "query",
          "sensitivity",
          "predict",
          "score",
          "count",
          "sample",
          "convert",
          "robustness",
          "batch",
          "completion");

  private Ddnet() {}

  /** Runs a command line, and returns its exit status. */
  public static int run(Console console, String... args) {
    try {
      if (List.of(args).equals(List.of("--version"))) {
        console.print(out -> out.write("ddnet " + Release.VERSION + "\n"));
        return 0;
      }
      return args.length > 0 && COMMANDS.contains(args[0])
          ? start(console, args[0], Arrays.copyOfRange(args, 1, args.length))
          : execute(console, parser(), args);
    } catch (Invocation.Misuse e) {
      console.show(e.remark, ". See 'ddnet " + args[0] + " --help'.");
      return BAD_USAGE;
    } catch (ParameterException e) {
      String hint =
          e instanceof UnmatchedArgumentException unmatched && !unmatched.getSuggestions().isEmpty()
              ? "; did you mean " + unmatched.getSuggestions().get(0) + "?"
              : "";
      console.show(
          error("usage", String.valueOf(e.getMessage()).replaceFirst("^Error: ", "") + hint),
          (hint.isEmpty() ? "." : "")
              + " See '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + " --help'.");
      return BAD_USAGE;
    } catch (Console.ClosedPipe e) {
      return 0;
    } catch (InputException e) {
      console.show(e.remark());
    } catch (Retry e) {
      console.show(e.remark);
      console.say("  " + Text.printable(e.command));
    } catch (InvalidPathException e) {
      console.show(error("invalid", String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError e) {
      console.show(
          error(
              "out-of-memory",
              "ran out of memory at "
                  + Text.number((double) (Runtime.getRuntime().maxMemory() >> 20))
                  + " MB. Allow more, as with DDNET_JAVA_OPTIONS=-Xmx16g, use --threads 1, or give"
                  + " the largest tables fewer parents or states"));
    } catch (RuntimeException | StackOverflowError e) {
      console.show(
          error(
              "bug",
              "ddnet has a bug: "
                  + e
                  + ", in "
                  + Arrays.stream(e.getStackTrace())
                      .findFirst()
                      .map(StackTraceElement::getClassName)
                      .orElse("an unknown place")
                  + ". Please report it with the command line, and the trace that DDNET_TRACE=1"
                  + " adds"));
      if (System.getenv("DDNET_TRACE") != null) {
        StringWriter trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        console.say(trace.toString().stripTrailing());
      }
    } finally {
      console.finish();
    }
    return BAD_INPUT;
  }

  private static Remark error(String kind, String text) {
    return Remark.of(kind, Remark.Severity.ERROR, Phrase.plain(text));
  }

  /**
   * Reading a command's annotations takes time, so it is done only for that one, and if need be.
   */
  private static int start(Console console, String name, String[] words) {
    Subcommand command = subcommand(name);
    Optional<Arguments> plain = PlainParser.saved(name).parse(name, command, List.of(words));
    if (plain.isEmpty()) {
      return execute(console, parser(name), words);
    }
    command.start(console, plain.get());
    return 0;
  }

  private static int execute(Console console, CommandLine parser, String[] args) {
    ParseResult result = parser.parseArgs(args);
    ParseResult last = result.hasSubcommand() ? result.subcommand() : result;
    CommandLine command = last.commandSpec().commandLine();
    if (result.isVersionHelpRequested()) {
      console.print(out -> out.write(new Version().getVersion()[0] + "\n"));
    } else if (last.isUsageHelpRequested() || result.isUsageHelpRequested()) {
      Help.Ansi ansi = console.hasColour() ? Help.Ansi.ON : Help.Ansi.OFF;
      console.print(
          out -> out.write(HelpText.of(command, List.of(args).contains(HelpText.ALL), ansi)));
    } else if (command.getCommand() instanceof Subcommand subcommand) {
      subcommand.start(console, Arguments.of(command));
    } else {
      console.say(HelpText.of(command, false, Help.Ansi.OFF).stripTrailing());
      return BAD_USAGE;
    }
    return 0;
  }

  /** Returns a parser that knows every command. */
  static CommandLine parser() {
    CommandLine parser = new CommandLine(new Ddnet());
    for (String name : COMMANDS) {
      parser.addSubcommand(name, subcommand(name));
    }
    return configured(parser);
  }

  static CommandLine parser(String command) {
    return configured(new CommandLine(subcommand(command)).setCommandName("ddnet " + command));
  }

  private static CommandLine configured(CommandLine parser) {
    return parser
        .registerConverter(Method.class, Ddnet::method)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setSeparator("=")
        .setUsageHelpWidth(Console.WIDTH);
  }

  private static Method method(String name) {
    return Arrays.stream(Method.values())
        .filter(method -> method.toString().equalsIgnoreCase(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "expected one of "
                        + Arrays.toString(Method.values())
                        + ", but was "
                        + Text.quote(name)));
  }

  static Subcommand subcommand(String name) {
    return switch (name) {
      case "fit" -> new FitCommand();
      case "learn" -> new LearnCommand();
      case "arcs" -> new ArcsCommand();
      case "check" -> new CheckCommand();
      case "explain" -> new ExplainCommand();
      case "compare" -> new CompareCommand();
      case "query" -> new QueryCommand();
      case "sensitivity" -> new SensitivityCommand();
      case "predict" -> new PredictCommand();
      case "validate" -> new ValidateCommand();
      case "score" -> new ScoreCommand();
      case "count" -> new CountCommand();
      case "sample" -> new SampleCommand();
      case "convert" -> new ConvertCommand();
      case "robustness" -> new RobustnessCommand();
      case "batch" -> new BatchCommand();
      default -> new CompletionCommand(Ddnet::parser);
    };
  }

  /** Bad input that another command line would mend, which is shown unfolded, ready to paste. */
  static final class Retry extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final Remark remark;
    private final String command;

    Retry(Remark remark, String command) {
      this.remark = remark;
      this.command = command;
    }
  }

  /** The version. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ddnet " + Release.VERSION};
    }
  }
}

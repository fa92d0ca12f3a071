package dd.app.command;

import dd.app.view.MethodsView;
import dd.io.NetworkFormat;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out the help: commands by what they are for, and a command's own options first. */
final class HelpText {
  static final String ALL = "--help-all";

  /** The commands under each heading. */
  static final List<Map.Entry<String, List<String>>> PURPOSES =
      List.of(
          Map.entry("Make a network", List.of("fit", "learn")),
          Map.entry("Ask it", List.of("query", "sensitivity", "predict", "score")),
          Map.entry("Judge it", List.of("arcs", "validate", "compare", "explain", "robustness")),
          Map.entry("Prepare files", List.of("check", "count", "sample", "convert")),
          Map.entry("Work from scripts", List.of("batch", "completion")));

  private static final String OWN = "Options";
  private static final String CASES = "Cases";
  private static final String FITTING = "Fitting";
  private static final String LAYOUT = "The data's layout";
  private static final String STATES = "Names and states";
  private static final String PRIORS = "Priors, as in the paper";
  private static final String OTHER = "Other";
  private static final List<String> HEADINGS =
      List.of(OWN, CASES, FITTING, LAYOUT, STATES, PRIORS, OTHER);

  /** What a command that fits shows without a further step, besides its own options. */
  private static final Set<String> USUAL =
      Set.of(
          "--weight",
          "--sampling-weight",
          "--missing",
          "--bins",
          "--group",
          "--time",
          "--series",
          "--method",
          "--update",
          "--level");

  /** A list this short needs neither headings nor a further step. */
  private static final int FEW = 12;

  private HelpText() {}

  /** Returns a command's help, with all its options or the usual ones. */
  static String of(CommandLine command, boolean all, Help.Ansi ansi) {
    System.setProperty(
        "ddnet.extensions",
        String.join(
            " ", Arrays.stream(NetworkFormat.values()).map(NetworkFormat::extension).toList()));
    command
        .getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> options(help, all));
    command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, HelpText::commands);
    return command.getUsageMessage(ansi);
  }

  private static String commands(Help help) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, List<String>> purpose :
        help.subcommands().isEmpty() ? List.<Map.Entry<String, List<String>>>of() : PURPOSES) {
      text.append(help.createHeading("%n" + purpose.getKey() + ":%n"));
      for (String name : purpose.getValue()) {
        Help command = Objects.requireNonNull(help.subcommands().get(name));
        text.append("  ")
            .append(name)
            .append(" ".repeat(13 - name.length()))
            .append(command.commandSpec().usageMessage().description()[0])
            .append('\n');
      }
    }
    return text.toString();
  }

  private static String options(Help help, boolean all) {
    List<OptionSpec> options = help.commandSpec().options();
    if (options.size() <= FEW) {
      return help.optionList();
    }
    // A command that asks is mostly given a saved fit, and then needs no option of a fit.
    boolean asks = help.commandSpec().userObject() instanceof AskingCommand;
    List<OptionSpec> shown =
        options.stream()
            .filter(
                option ->
                    all
                        || heading(option).equals(OWN)
                        || (!asks && USUAL.contains(option.longestName())))
            .toList();
    StringBuilder text = new StringBuilder();
    for (String heading : HEADINGS) {
      List<OptionSpec> group =
          shown.stream()
              .filter(option -> heading(option).equals(heading))
              .sorted(
                  Comparator.comparing(
                      option -> Set.of("--level", "--json").contains(option.longestName())))
              .toList();
      if (!group.isEmpty()) {
        text.append(help.createHeading("%n" + heading + ":%n"))
            .append(help.optionListExcludingGroups(group));
      }
    }
    boolean fits = options.stream().anyMatch(option -> option.longestName().startsWith("--method"));
    if (all) {
      return text + (fits ? MethodsView.help() : "");
    }
    return text
        + "\n"
        + ALL
        + " adds "
        + (options.size() - shown.size())
        + " options, for "
        + (asks
            ? "reading and fitting DATA"
            : fits ? "layouts, states, signs and priors" : "layouts, names and states")
        + ".\n";
  }

  private static String heading(OptionSpec option) {
    Class<?> owner =
        option.userObject() instanceof Field field ? field.getDeclaringClass() : Object.class;
    String name = option.longestName();
    if (isOwn(name, option.command().userObject())) {
      return OWN;
    }
    if (Set.of("--threads", "--quiet", ALL, "--format").contains(name)) {
      return OTHER;
    }
    if (owner == DataFlags.class || owner == PanelFlags.class || name.equals("--bins")) {
      return CASES;
    }
    if (owner == FitFlags.class || owner == SignFlags.class || name.equals("--update")) {
      return FITTING;
    }
    if (owner == MethodFlags.class || (owner == FitCommand.class && name.equals("--target"))) {
      return PRIORS;
    }
    return owner == LayoutFlags.class ? LAYOUT : owner == StateFlags.class ? STATES : OWN;
  }

  /** Whether an option of a fit is also at the heart of a command. */
  private static boolean isOwn(String name, Object command) {
    return switch (name) {
      case "--folds", "--seed" ->
          command instanceof ValidateCommand || command instanceof CompareCommand;
      case "--level" -> command instanceof AskingCommand;
      default -> false;
    };
  }
}

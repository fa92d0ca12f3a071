package dd.app.command;

import dd.app.view.MethodsView;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options under headings, with those that most people need first. */
final class OptionGroups {
  private static final String FIRST = "Options";
  private static final String LAYOUT = "The data's layout";
  private static final String CASES = "Names, states and cases";
  private static final String METHODS = "Priors and methods";
  private static final String LAST = "Other";
  private static final Set<String> USUAL = Set.of("--method", "--weight", "--missing", "--bins");
  private static final Set<String> GENERAL =
      Set.of("--format", "--level", "--threads", "--quiet", "--help");
  private static final List<String> HEADINGS = List.of(FIRST, LAYOUT, CASES, METHODS, LAST);

  /** A list this short needs no headings. */
  private static final int FEW = 12;

  private OptionGroups() {}

  static String render(Help help) {
    List<OptionSpec> options = help.commandSpec().options();
    if (options.size() <= FEW) {
      return help.optionList();
    }
    StringBuilder text = new StringBuilder();
    for (String heading : HEADINGS) {
      List<OptionSpec> group =
          options.stream().filter(option -> heading(option).equals(heading)).toList();
      if (!group.isEmpty()) {
        text.append(help.createHeading("%n" + heading + ":%n"))
            .append(help.optionListExcludingGroups(group));
      }
    }
    return text
        + (options.stream().anyMatch(option -> option.longestName().startsWith("--method"))
            ? MethodsView.help()
            : "");
  }

  private static String heading(OptionSpec option) {
    Class<?> owner =
        option.userObject() instanceof Field field ? field.getDeclaringClass() : Object.class;
    if (USUAL.contains(option.longestName()) || GENERAL.contains(option.longestName())) {
      return USUAL.contains(option.longestName()) ? FIRST : LAST;
    }
    if (owner == StateFlags.class || owner == DataFlags.class || owner == PanelFlags.class) {
      return CASES;
    }
    boolean target = owner == FitCommand.class && option.longestName().equals("--target");
    return owner == LayoutFlags.class
        ? LAYOUT
        : owner == MethodFlags.class || owner == SignFlags.class || target ? METHODS : FIRST;
  }
}

package dd.app.view;

import dd.fit.Method;
import dd.fit.option.FitOption;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The methods, and the options that each takes, as the methods themselves declare them. */
public final class MethodsView {
  private MethodsView() {}

  /** Returns the list for a command's help. */
  public static String help() {
    StringBuilder text = new StringBuilder("\nMethods, and the options that only some take:\n");
    for (Method method : Method.values()) {
      String flags =
          Arrays.stream(FitOption.values())
              .filter(method::takes)
              .map(Flags::of)
              .collect(Collectors.joining(", "));
      text.append("  ")
          .append(method)
          .append(" ".repeat(10 - method.toString().length()))
          .append(method.summary())
          .append('\n');
      if (!flags.isEmpty()) {
        String indent = " ".repeat(12);
        text.append(indent)
            .append(
                Console.wrap("_".repeat(indent.length()) + flags, indent)
                    .substring(indent.length()))
            .append('\n');
      }
    }
    return text.toString();
  }
}

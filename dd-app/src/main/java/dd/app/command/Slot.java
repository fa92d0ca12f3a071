package dd.app.command;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What picocli's model says of an option or a positional argument, in a form that can be saved.
 *
 * @param owner the class that declares it
 * @param field the field that takes its value; empty if only picocli can take it
 * @param names an option's names, the longest last
 * @param first the first of an argument's positions, and {@code last} the last; -1 for an option
 * @param input whether it names a file to read
 */
record Slot(
    String owner,
    String field,
    List<String> names,
    int first,
    int last,
    boolean required,
    boolean input) {
  /** An option with one of these labels names a file to read, as every positional argument does. */
  private static final List<String> INPUT_LABELS = List.of("FILE", "NETWORK");

  static Slot of(ArgSpec spec) {
    Member member = (Member) spec.userObject();
    OptionSpec option = spec instanceof OptionSpec named ? named : null;
    boolean plain =
        member instanceof Field
            && spec.splitRegex().isEmpty()
            && spec.converters().length == 0
            && (option == null || (!option.usageHelp() && option.arity().isUnspecified()));
    return new Slot(
        member.getDeclaringClass().getName(),
        plain ? member.getName() : "",
        option == null
            ? List.of()
            : Stream.of(option.names()).sorted(Comparator.comparingInt(String::length)).toList(),
        spec instanceof PositionalParamSpec place ? place.index().min() : -1,
        spec instanceof PositionalParamSpec place ? place.index().max() : -1,
        spec.required(),
        option == null || INPUT_LABELS.contains(spec.paramLabel()));
  }

  static Slot parse(String line) {
    String[] cells = line.split("\t", -1);
    return new Slot(
        cells[0],
        cells[1],
        cells[2].isEmpty() ? List.of() : List.of(cells[2].split(" ")),
        Integer.parseInt(cells[3]),
        Integer.parseInt(cells[4]),
        Boolean.parseBoolean(cells[5]),
        Boolean.parseBoolean(cells[6]));
  }

  String line() {
    return Stream.of(owner, field, String.join(" ", names), first, last, required, input)
        .map(String::valueOf)
        .collect(Collectors.joining("\t"));
  }

  /** Returns whether this stands for a field that holds a group of options. */
  boolean isMixin() {
    return names.isEmpty() && first < 0;
  }
}

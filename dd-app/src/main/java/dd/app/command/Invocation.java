package dd.app.command;

import dd.app.view.Console;
import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.io.Content;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Outputs;
import dd.io.Source;
import dd.prior.Pi;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a command: its streams, its files, and the checks of its arguments. */
final class Invocation {
  private static final String STANDARD = "-";

  private static final List<String> STANDARD_OUTPUTS =
      List.of(STANDARD, "/dev/stdout", "/dev/fd/1");

  final Console console;
  private final Arguments arguments;

  /** Bad usage that ddnet found itself, and can therefore give as a remark. */
  static final class Misuse extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Remark remark;

    private Misuse(Remark remark) {
      super(remark.toString());
      this.remark = remark;
    }
  }

  Invocation(Console console, Arguments arguments) {
    this.console = console;
    this.arguments = arguments;
  }

  Misuse misuse(String message) {
    return misuse(Phrase.plain(message));
  }

  Misuse misuse(Phrase message) {
    return misuse(Remark.of("usage", Remark.Severity.ERROR, message));
  }

  Misuse misuse(Remark remark) {
    return new Misuse(
        new Remark(
            "usage",
            Remark.Severity.ERROR,
            remark.place(),
            remark.sentence(),
            remark.remedy(),
            List.of()));
  }

  /** Returns bad usage in words that follow a flag. */
  Misuse misuse(String option, String reason) {
    return misuse(startingWith(option, " " + reason));
  }

  private static Phrase startingWith(String option, String words) {
    return new Phrase(List.of(new Phrase.Option(option, ""), new Phrase.Words(words)));
  }

  private static Phrase because(String option, String template) {
    return startingWith(option, " ").then(Phrase.of(template));
  }

  /** Applies an option's value, and makes any complaint about it bad usage. */
  <T> T checked(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (InputException e) {
      throw misuse(e.remark().after(startingWith(option, ": ")));
    }
  }

  /**
   * Refuses options that would otherwise be ignored in silence. A reason is a {@link Phrase}'s
   * template.
   */
  void refuse(String reason, String... options) {
    for (String option : options) {
      if (has(option)) {
        throw misuse(because(option, reason));
      }
    }
  }

  /** Warns of options that are ignored. */
  void warn(String reason, String... options) {
    Arrays.stream(options)
        .filter(this::has)
        .forEach(
            option ->
                console.hear(
                    Remark.of("idle-option", Remark.Severity.WARNING, because(option, reason))));
  }

  /** Refuses every option that a group of flags declares. */
  void refuse(String reason, Class<?> flags, String... except) {
    for (Slot slot : arguments.given()) {
      if (slot.owner().equals(flags.getName())
          && !slot.names().isEmpty()
          && Collections.disjoint(slot.names(), List.of(except))) {
        throw misuse(slot.names().get(slot.names().size() - 1), reason);
      }
    }
  }

  /** Returns the command line, as a shell would take it. */
  String commandLine() {
    return arguments.words().stream()
        .map(Phrase::word)
        .collect(Collectors.joining(" ", arguments.command() + " ", ""));
  }

  boolean has(String option) {
    return arguments.given().stream().anyMatch(slot -> slot.names().contains(option));
  }

  /** Parses P0,P1,P2. */
  Pi pi(String text) {
    double[] shares;
    try {
      shares = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      shares = new double[0];
    }
    if (shares.length != 3) {
      throw misuse(
          "--pi",
          "needs three numbers that sum to 1, such as 0.25,0.5,0.25, but is " + Text.quote(text));
    }
    double[] three = shares;
    return checked("--pi", () -> Pi.symmetric(three[0], three[1], three[2]));
  }

  /** Checks, before any file is read, that standard input is named at most once. */
  void checkStandardInput() {
    if (Collections.frequency(inputs(), STANDARD) > 1) {
      throw misuse("standard input (-) can stand for only one file");
    }
  }

  /** Returns every file that the command line names for reading. */
  List<String> inputs() {
    return new ArrayList<>(arguments.inputs());
  }

  InputStream standardInput() {
    return console
        .in()
        .orElseThrow(() -> misuse("a command in a batch has no standard input; name a file"));
  }

  Source source(String name) {
    boolean standard =
        name.equals(STANDARD)
            || (console.in().isEmpty() && name.matches("/dev/stdin|/(dev|proc/self)/fd/0"));
    return standard ? Source.of("standard input", standardInput()) : Source.of(Path.of(name));
  }

  /** Reads a network with its tables. */
  Network network(String name) {
    return NetworkFiles.read(source(name), console);
  }

  /** Reads a network without them. */
  Network structure(String name) {
    return NetworkFiles.readStructure(source(name), console);
  }

  /** Checks, before the work, that the outputs can be written and are none of the inputs. */
  void checkOutputs(List<String> outputs) {
    checkOutputs(outputs, inputs());
  }

  void checkOutputs(List<String> outputs, List<String> inputs) {
    if (outputs.stream().filter(STANDARD_OUTPUTS::contains).count() > 1) {
      throw misuse("standard output (-) can take only one result");
    }
    // Standard input may be redirected from the very file that an output names.
    Outputs.check(
        outputs.stream().filter(name -> !name.equals(STANDARD)).map(Path::of).toList(),
        inputs.stream().map(name -> Path.of(name.equals(STANDARD) ? "/dev/stdin" : name)).toList());
  }

  /** Checks that an output is not named as if it had another format. */
  void requireExtension(String option, String output, String extension) {
    String name = output.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    boolean misleading =
        Stream.concat(
                Arrays.stream(NetworkFormat.values()).map(NetworkFormat::extension),
                Stream.of(".tsv", ".xlsx", ".html", ".svg", ".png", ".pdf"))
            .anyMatch(name::endsWith);
    if (misleading && !name.endsWith(extension)) {
      throw misuse(
          option,
          output
              + ": this output is always "
              + extension.substring(1).toUpperCase(Locale.ROOT)
              + "; end its name in "
              + extension);
    }
  }

  /** Returns the format of a network's output: that of --format, or else of its name. */
  NetworkFormat format(String output, @Nullable NetworkFormat chosen) {
    if (chosen != null) {
      return chosen;
    }
    return STANDARD_OUTPUTS.contains(output)
        ? NetworkFormat.JSON
        : checked("-o", () -> NetworkFormat.of(Path.of(output)));
  }

  /** Saves the files, all or none, and then prints what is for standard output. */
  void write(Map<String, Content> results) {
    Map<Path, Content> files = new LinkedHashMap<>();
    results.forEach(
        (name, content) -> {
          if (!STANDARD_OUTPUTS.contains(name)) {
            files.put(Path.of(name), content);
          }
        });
    Outputs.save(files);
    files.keySet().forEach(file -> console.summary("Wrote " + file + "."));
    STANDARD_OUTPUTS.stream()
        .filter(results::containsKey)
        .map(results::get)
        .forEach(console::printFile);
  }

  /** Applies an option to a value such as a reader, if it was given. */
  <T, V> T apply(T target, String option, @Nullable V value, BiFunction<T, V, T> with) {
    return value == null ? target : checked(option, () -> with.apply(target, value));
  }

  /** Parses the values of an option of the form VARIABLE=VALUE. */
  Map<String, String> pairs(String option, List<String> texts, Network variables) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : texts) {
      if (!pair.contains("=")) {
        throw misuse(option, "needs a variable, '=' and a value, but is " + Text.quote(pair));
      }
      // Names may hold '=' too, so the split comes after the first prefix that is a variable.
      int split =
          IntStream.range(0, pair.length())
              .filter(at -> pair.charAt(at) == '=' && variables.contains(pair.substring(0, at)))
              .findFirst()
              .orElse(pair.indexOf('='));
      String name = pair.substring(0, split);
      String earlier = values.put(name, pair.substring(split + 1));
      if (earlier != null && !earlier.equals(values.get(name))) {
        throw misuse(option, "sets " + Text.quote(name) + " to two different states");
      }
    }
    return values;
  }
}

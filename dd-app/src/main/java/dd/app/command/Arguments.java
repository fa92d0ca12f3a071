package dd.app.command;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/**
 * A command line that has been parsed.
 *
 * @param command such as {@code ddnet fit}, which the words follow
 * @param given the options and arguments that it has, in the order of the help
 * @param inputs the files that it names for reading
 */
record Arguments(String command, List<String> words, List<Slot> given, List<String> inputs) {
  static Arguments of(CommandLine parser) {
    List<ArgSpec> given =
        parser.getCommandSpec().args().stream()
            .filter(parser.getParseResult().matchedArgs()::contains)
            .toList();
    return new Arguments(
        parser.getCommandSpec().qualifiedName(),
        parser.getParseResult().originalArgs(),
        given.stream().map(Slot::of).toList(),
        given.stream()
            .filter(spec -> Slot.of(spec).input())
            .flatMap(spec -> spec.originalStringValues().stream())
            .toList());
  }
}

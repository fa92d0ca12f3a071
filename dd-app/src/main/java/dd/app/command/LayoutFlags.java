package dd.app.command;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.DataReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a file of cases is laid out. */
final class LayoutFlags {
  @Option(names = "--no-header", description = "The columns are the network's variables, in order.")
  private boolean noHeader;

  @Option(
      names = "--columns",
      paramLabel = "A,_,B",
      description = "Names for a file without a header; _ skips a column.")
  private @Nullable String columns;

  @Option(
      names = "--separator",
      paramLabel = "C",
      description = "One character, 'tab' or 'space'. Default: found.")
  private @Nullable String separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as gbk or windows-1251. Default: found.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Default: the sheet that has the columns.")
  private @Nullable String sheet;

  DataReader apply(Invocation call, DataReader plain) {
    DataReader reader =
        columns != null
            ? plain.withColumns(List.of(columns.split(",", -1)))
            : noHeader ? plain.withoutHeader() : plain;
    reader =
        call.apply(
            reader,
            "--separator",
            separator,
            (before, text) -> before.withSeparator(character(text)));
    reader =
        call.apply(
            reader, "--encoding", encoding, (before, name) -> before.withEncoding(charset(name)));
    return call.apply(reader, "--sheet", sheet, DataReader::withSheet);
  }

  private static char character(String text) {
    String one = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
    if (one.length() != 1) {
      throw new InputException("give one character, 'tab' or 'space', not " + Text.quote(text));
    }
    return one.charAt(0);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(
          name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)-sig$", ""));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Text.quote(name)
              + " is unknown; use a name such as utf-8, gbk, shift_jis or windows-1251",
          e);
    }
  }
}

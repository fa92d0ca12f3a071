package dd.io.saved;

import dd.core.InputException;
import dd.io.text.Place;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The lines that {@code ddnet batch} takes and gives. */
public final class BatchJson {
  private BatchJson() {}

  /**
   * Returns the arguments on a line.
   *
   * @throws InputException unless it is a JSON array of texts and numbers
   */
  public static List<String> arguments(String line, long number) {
    try {
      Json array = Json.parse("", line);
      if (array.isList()) {
        return array.texts();
      }
    } catch (InputException e) {
      throw fault(number, String.valueOf(e.getMessage()).replaceFirst("^, line \\d+", ""));
    }
    throw fault(number, "");
  }

  private static InputException fault(long line, String reason) {
    return Place.fault(
        "standard input",
        line,
        "give a JSON array of arguments, such as [\"fit\", \"net.bif\", \"cases.csv\"]" + reason);
  }

  /** Writes the answer to a command, on one line. */
  public static void answer(int status, String output, String messages, Writer out)
      throws IOException {
    new JsonOut(out)
        .object(false)
        .field("status", status)
        .field("output", output)
        .field("messages", messages)
        .end();
  }
}

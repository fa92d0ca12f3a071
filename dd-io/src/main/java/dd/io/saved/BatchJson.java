package dd.io.saved;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.io.text.Place;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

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
      throw fault(number, ": " + Json.unplaced(e));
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
  public static void answer(
      int status, String output, String messages, List<Remark> remarks, Writer out)
      throws IOException {
    JsonOut json = new JsonOut(out).object(false);
    json.field("status", status).field("output", output).field("messages", messages);
    write("remarks", remarks, json);
    json.end();
  }

  private static void write(String key, List<Remark> remarks, JsonOut json) throws IOException {
    json.key(key).list(false);
    for (Remark remark : remarks) {
      json.object(false)
          .field("kind", remark.kind())
          .field("severity", remark.severity().name().toLowerCase(Locale.ROOT))
          .field("file", remark.place().file())
          .field("line", (double) remark.place().line())
          .field("variable", remark.place().variable())
          .field("sentence", remark.sentence().toString())
          .field("remedy", remark.remedy().toString())
          .field("text", remark.toString());
      json.key("parts").list(false);
      for (Phrase.Part part : remark.whole().parts()) {
        json.object(false).field("text", part.toString());
        if (part instanceof Phrase.Option option) {
          json.field("option", option.name()).field("value", option.value());
        }
        json.end();
      }
      json.end();
      write("folded", remark.folded(), json);
      json.end();
    }
    json.end();
  }
}

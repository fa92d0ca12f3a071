package dd.io.saved;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes JSON in which each container is either on one line or has a line for each item. */
public final class JsonOut {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Writer out;
  private final JsonGenerator json;

  /** For each open container, whether its items get lines. */
  private final Deque<Boolean> open = new ArrayDeque<>();

  /** Starts a document. */
  public JsonOut(Writer out) throws IOException {
    this.out = out;
    json = FACTORY.createGenerator(out).setPrettyPrinter(new Spacing());
  }

  /** Writes one value. */
  public interface Value {
    /** Writes it, and closes what it opens. */
    void writeTo(JsonOut json) throws IOException;
  }

  /** Returns a value as text. */
  public static String text(Value value) {
    StringWriter text = new StringWriter();
    try {
      JsonOut out = new JsonOut(text);
      value.writeTo(out);
      out.json.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().strip();
  }

  /** Writes a value that is JSON already. */
  void raw(String value) throws IOException {
    json.writeRawValue(value);
  }

  /** Opens the root object of one of ddnet's formats. */
  JsonOut format(JsonFormat format) throws IOException {
    return object(true).field("format", format.title).field("version", format.version);
  }

  /** Opens an object. */
  public JsonOut object(boolean lines) throws IOException {
    json.writeStartObject();
    open.push(lines);
    return this;
  }

  /** Opens a list. */
  public JsonOut list(boolean lines) throws IOException {
    json.writeStartArray();
    open.push(lines);
    return this;
  }

  /** Closes the innermost container, and with the last one the document. */
  public JsonOut end() throws IOException {
    if (json.getOutputContext().inObject()) {
      json.writeEndObject();
    } else {
      json.writeEndArray();
    }
    open.pop();
    if (open.isEmpty()) {
      json.flush();
      out.write('\n');
    }
    return this;
  }

  /** Writes the key of the next value. */
  public JsonOut key(String name) throws IOException {
    json.writeFieldName(name);
    return this;
  }

  /** Writes a key and a text. */
  public JsonOut field(String name, String value) throws IOException {
    json.writeStringField(name, value);
    return this;
  }

  /** Writes a key and true or false. */
  public JsonOut field(String name, boolean value) throws IOException {
    json.writeBooleanField(name, value);
    return this;
  }

  /** Writes a key and a number. */
  public JsonOut field(String name, double value) throws IOException {
    return key(name).number(value);
  }

  /**
   * JSON has no word for infinity, but every reader makes it of 1e999. What is undefined is null.
   */
  private JsonOut number(double value) throws IOException {
    json.writeNumber(
        Double.isNaN(value)
            ? "null"
            : Double.isInfinite(value) ? (value > 0 ? "1e999" : "-1e999") : Numbers.format(value));
    return this;
  }

  /** Writes a list of numbers on one line. */
  public JsonOut numbers(double... values) throws IOException {
    list(false);
    for (double value : values) {
      number(value);
    }
    return end();
  }

  /** Writes a list of texts on one line. */
  public JsonOut texts(List<String> values) throws IOException {
    list(false);
    for (String value : values) {
      json.writeString(value);
    }
    return end();
  }

  /** Writes an object of numbers on one line. */
  JsonOut named(List<String> names, double[] values) throws IOException {
    object(false);
    for (int i = 0; i < values.length; i++) {
      field(names.get(i), values[i]);
    }
    return end();
  }

  private final class Spacing extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    private void gap(JsonGenerator g, String otherwise, int outdent) throws IOException {
      g.writeRaw(open.getFirst() ? "\n" + "  ".repeat(open.size() - outdent) : otherwise);
    }

    @Override
    public void beforeObjectEntries(JsonGenerator g) throws IOException {
      gap(g, "", 0);
    }

    @Override
    public void beforeArrayValues(JsonGenerator g) throws IOException {
      gap(g, "", 0);
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator g) throws IOException {
      g.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator g) throws IOException {
      writeArrayValueSeparator(g);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator g) throws IOException {
      g.writeRaw(',');
      gap(g, " ", 0);
    }

    @Override
    public void writeEndObject(JsonGenerator g, int entries) throws IOException {
      gap(g, "", 1);
      g.writeRaw('}');
    }

    @Override
    public void writeEndArray(JsonGenerator g, int values) throws IOException {
      gap(g, "", 1);
      g.writeRaw(']');
    }
  }
}

package dd.io.report;

import dd.core.Remark;
import dd.core.support.Release;
import dd.core.support.Text;
import dd.io.text.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page with slots. It holds its own style, scripts and data, and loads nothing. */
final class Template {

  private Template() {}

  /**
   * Writes a page. The template is split once, so a slot's marker inside a user's name stays text.
   */
  static void write(String name, Map<String, String> slots, Writer out) throws IOException {
    String[] parts = resource(name).split("\\{\\{|}}", -1);
    for (int i = 0; i < parts.length; i++) {
      out.write(
          i % 2 == 0
              ? parts[i]
              : parts[i].contains(".")
                  ? resource(parts[i])
                  : Objects.requireNonNull(slots.get(parts[i])));
    }
  }

  /** Returns JSON in which no name can close a script element, or open a comment in it. */
  static String inScript(String json) {
    return json.strip().replace("<", "\\u003c");
  }

  /** Returns a headline figure. A count of nothing is left out. */
  static String figure(double value, String label) {
    return value == 0 ? "" : "<div><dt>" + label + "</dt><dd>" + Text.number(value) + "</dd></div>";
  }

  /** Returns how the data was read, and what made the page. */
  static String origin(String command, List<Remark> remarks) {
    String notes =
        items(
            remarks.stream()
                .flatMap(remark -> remark.unfolded().stream())
                .filter(remark -> remark.severity() == Remark.Severity.NOTE)
                .map(Remark::toString));
    return (notes.isEmpty() ? "" : "<h2>How the data was read</h2><ul>" + notes + "</ul>")
        + "<p>Made by ddnet "
        + Release.VERSION
        + (command.isEmpty() ? "." : ": <code>" + Markup.escape(command) + "</code>")
        + "</p>";
  }

  /** Returns the warnings among some remarks. */
  static String warnings(List<Remark> remarks) {
    return items(
        Remark.texts(remarks, Remark.Severity.WARNING).stream().map(text -> "Warning: " + text));
  }

  static String items(Stream<String> sentences) {
    return sentences
        .map(sentence -> "<li>" + Markup.escape(sentence) + "</li>")
        .collect(Collectors.joining());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}

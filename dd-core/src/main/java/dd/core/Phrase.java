package dd.core;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words among which options stand, so that each front end can spell the options in its own way.
 * Immutable.
 *
 * @since 1.3
 */
public record Phrase(List<Part> parts) implements Serializable {
  /** Copies the list. */
  public Phrase {
    parts = parts.stream().filter(part -> !part.toString().isEmpty()).toList();
  }

  /** Plain words, or an option. */
  public sealed interface Part extends Serializable {}

  /** Text that every front end shows as it is. */
  public record Words(String text) implements Part {
    @Override
    public String toString() {
      return text;
    }
  }

  /**
   * An option to set.
   *
   * @param name in the library, the method that sets it, such as {@code withWeight}
   * @param value what to give it, or empty
   */
  public record Option(String name, String value) implements Part {
    @Override
    public String toString() {
      return value.isEmpty() ? name : name + " " + word(value);
    }
  }

  /** Writes a text as one word of a shell's command line. */
  public static String word(String text) {
    return text.matches("[\\w./=,:+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** Returns some words without options. */
  public static Phrase plain(String text) {
    return new Phrase(List.of(new Words(text)));
  }

  /**
   * Fills in a template, which must hold no text of the user's. In it, <code>{withSheet}</code> is
   * an option, <code>{withWeight=}</code> is one with the next value, and <code>{}</code> is the
   * next value as words.
   */
  public static Phrase of(String template, String... values) {
    Iterator<String> next = List.of(values).iterator();
    List<Part> parts = new ArrayList<>();
    for (String piece : template.split("[{}]", -1)) {
      if (parts.size() % 2 == 0) {
        parts.add(new Words(piece));
      } else if (piece.isEmpty()) {
        parts.add(new Words(next.next()));
      } else {
        parts.add(new Option(piece.replace("=", ""), piece.endsWith("=") ? next.next() : ""));
      }
    }
    return new Phrase(parts);
  }

  /** Returns this phrase, followed by another. */
  public Phrase then(Phrase more) {
    return new Phrase(Stream.concat(parts.stream(), more.parts.stream()).toList());
  }

  /** Returns the same words with the options as a front end names them. */
  public Phrase spelled(UnaryOperator<Option> spelling) {
    return new Phrase(
        parts.stream()
            .map(part -> part instanceof Option option ? spelling.apply(option) : part)
            .toList());
  }

  @Override
  public String toString() {
    return parts.stream().map(Part::toString).collect(Collectors.joining());
  }
}

package dd.core;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A note, a warning or an error. Immutable.
 *
 * @param kind what it is about, such as {@code ignored-column}, which outlasts the wording
 * @param sentence what was found, with its place in words
 * @param remedy what to do about it; it may be empty
 * @param folded the remarks that this one stands for, where many were alike
 * @since 1.3
 */
public record Remark(
    String kind,
    Severity severity,
    Place place,
    Phrase sentence,
    Phrase remedy,
    List<Remark> folded)
    implements Serializable {

  /** Copies the list. */
  public Remark {
    folded = List.copyOf(folded);
  }

  /** How much a remark matters. */
  public enum Severity {
    /** Says what was done or assumed. */
    NOTE,
    /** The user should look into it. */
    WARNING,
    /** It ended the work. */
    ERROR
  }

  /** Where a remark applies. What does not apply is empty, or 0. Lines count from 1. */
  public record Place(String file, long line, String variable) implements Serializable {}

  /** Hears remarks as values. Pass one wherever a method takes a consumer of sentences. */
  @FunctionalInterface
  public interface Listener extends Consumer<String> {
    /** Hears a remark. */
    void hear(Remark remark);

    @Override
    default void accept(String sentence) {
      hear(warning("other", sentence));
    }

    /** Returns the consumer itself if it hears remarks, and else one that gives it their text. */
    static Listener of(Consumer<String> consumer) {
      Objects.requireNonNull(consumer, "consumer");
      return consumer instanceof Listener own ? own : remark -> consumer.accept(remark.toString());
    }
  }

  /** Returns a remark without a place or a remedy. */
  public static Remark of(String kind, Severity severity, Phrase sentence) {
    return new Remark(kind, severity, new Place("", 0, ""), sentence, Phrase.plain(""), List.of());
  }

  /** Returns a note, which is a whole sentence with its full stop. */
  public static Remark note(String kind, String sentence) {
    return of(kind, Severity.NOTE, Phrase.plain(sentence));
  }

  /** Returns a warning, which has neither a capital nor a full stop. */
  public static Remark warning(String kind, String sentence) {
    return of(kind, Severity.WARNING, Phrase.plain(sentence));
  }

  /** Returns a copy with a remedy, from a template as {@link Phrase#of} takes it. */
  public Remark remedy(String template, String... values) {
    return remedy(Phrase.of(template, values));
  }

  /** Returns a copy with a remedy. */
  public Remark remedy(Phrase other) {
    return new Remark(kind, severity, place, sentence, other, folded);
  }

  /** Returns a copy about a variable, which the sentence names itself. */
  public Remark about(String variable) {
    return with(new Place(place.file, place.line, variable), sentence);
  }

  /** Returns a copy about a file, or a line of one, which the sentence names itself. */
  public Remark in(String file, long line) {
    return with(new Place(file, line, place.variable), sentence);
  }

  /** Returns a copy that starts with a file, and with a line unless that is 0. */
  public Remark at(String file, long line) {
    return in(file, line).after(Phrase.plain(file + (line > 0 ? ", line " + line : "") + ": "));
  }

  /** Returns a copy with some words in front. */
  public Remark after(Phrase start) {
    return with(place, start.then(sentence));
  }

  Remark with(Place where, Phrase words) {
    return new Remark(kind, severity, where, words, remedy, folded);
  }

  /** Returns a copy with the options as a front end names them. */
  public Remark spelled(UnaryOperator<Phrase.Option> spelling) {
    return new Remark(
        kind,
        severity,
        place,
        sentence.spelled(spelling),
        remedy.spelled(spelling),
        folded.stream().map(remark -> remark.spelled(spelling)).toList());
  }

  /** Returns the sentence and the remedy as one. */
  public Phrase whole() {
    String said = sentence.toString();
    return remedy.parts().isEmpty()
        ? sentence
        : sentence
            .then(Phrase.plain(said.endsWith(".") || said.endsWith("?") ? " " : "; "))
            .then(remedy);
  }

  /** Returns the remarks that this one stands for, or else itself. */
  public List<Remark> unfolded() {
    return folded.isEmpty() ? List.of(this) : folded;
  }

  /** Returns the text of the remarks of one severity. */
  public static List<String> texts(List<Remark> remarks, Severity severity) {
    return remarks.stream()
        .filter(remark -> remark.severity == severity)
        .map(Remark::toString)
        .toList();
  }

  /** Returns the whole text. */
  @Override
  public String toString() {
    return whole().toString();
  }
}

package dd.core;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A fault in what the caller supplied: a file, a name, a value or a size. The message is written
 * for the user, and names the thing at fault and, where there is one, the remedy. An option that
 * would mend it is named as the method that sets it, such as {@code withWeight}; {@link #remark}
 * has the message in parts.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 2;

  /**
   * What went wrong, for a program to act on.
   *
   * @since 1.1
   */
  public enum Kind {
    /** The content is broken, or does not suit the rest of the input. */
    INVALID,
    /** The input may be sound, but is past one of ddnet's limits. */
    TOO_LARGE,
    /** A file or stream could not be read, whatever it holds. */
    UNREADABLE,
    /** A file or stream could not be written, as on a full disk. The input is not at fault. */
    UNWRITABLE
  }

  private final Kind kind;
  private final Remark remark;

  /** Creates the exception with its message for the user. */
  public InputException(String message) {
    this(Kind.INVALID, message, null);
  }

  /** Creates the exception with its message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
    InputException earlier = cause instanceof InputException fault ? fault : null;
    kind = earlier == null ? Kind.INVALID : earlier.kind;
    Remark own = error(kind, String.valueOf(message));
    remark = earlier == null ? own : own.with(earlier.remark.place(), own.sentence());
  }

  /**
   * Creates an exception of a kind, about a file that the message names itself, or about none.
   *
   * @since 1.1
   */
  public InputException(Kind kind, String message, @Nullable String file) {
    this(kind, error(kind, message).in(file == null ? "" : file, 0));
  }

  private InputException(Kind kind, Remark remark) {
    super(remark.toString());
    this.kind = kind;
    this.remark = remark;
  }

  private static Remark error(Kind kind, String message) {
    return Remark.of(
        kind.name().toLowerCase(Locale.ROOT).replace('_', '-'),
        Remark.Severity.ERROR,
        Phrase.plain(message));
  }

  private InputException reworded(Remark other) {
    InputException fault = new InputException(kind, other);
    fault.initCause(this);
    return fault;
  }

  /**
   * Returns the same fault with a remedy, from a template as {@link Phrase#of} takes it.
   *
   * @since 1.3
   */
  public InputException remedy(String template, String... values) {
    return remedy(Phrase.of(template, values));
  }

  /**
   * Returns the same fault with a remedy.
   *
   * @since 1.3
   */
  public InputException remedy(Phrase remedy) {
    return reworded(remark.remedy(remedy));
  }

  /**
   * Returns the message as a value, whose options a front end can spell.
   *
   * @since 1.3
   */
  public Remark remark() {
    return remark;
  }

  /**
   * Returns the fault of input that is past a limit.
   *
   * @since 1.1
   */
  public static InputException tooLarge(String message) {
    return new InputException(Kind.TOO_LARGE, message, null);
  }

  /** Returns the same fault with a place, such as a variable, in front of the message. */
  public InputException at(String place) {
    return reworded(remark.after(Phrase.plain(place + ": ")));
  }

  /**
   * Returns the same fault at a line of a file, both of which then stand in front of the message.
   *
   * @param line counted from 1, or 0 for the file as a whole
   * @since 1.1
   */
  public InputException at(String file, long line) {
    return reworded(remark.at(file, line));
  }

  /**
   * Returns what went wrong.
   *
   * @since 1.1
   */
  public Kind kind() {
    return kind;
  }

  /**
   * Returns the name of the file or other source at fault, if there is one.
   *
   * @since 1.1
   */
  public Optional<String> file() {
    return Optional.of(remark.place().file()).filter(name -> !name.isEmpty());
  }

  /**
   * Returns the line or row at fault, counted from 1, if there is one.
   *
   * @since 1.1
   */
  public OptionalLong line() {
    long line = remark.place().line();
    return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
  }
}

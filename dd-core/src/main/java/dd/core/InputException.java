package dd.core;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A fault in what the caller supplied: a file, a name, a value or a size. The message is written
 * for the user, and names the thing at fault and, where there is one, the remedy. An option that
 * would mend it is named as the method that sets it, such as {@code withWeight}.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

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
  private final @Nullable String file;
  private final long line;

  /** Creates the exception with its message for the user. */
  public InputException(String message) {
    this(Kind.INVALID, message, null);
  }

  /** Creates the exception with its message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
    InputException earlier = cause instanceof InputException fault ? fault : null;
    kind = earlier == null ? Kind.INVALID : earlier.kind;
    file = earlier == null ? null : earlier.file;
    line = earlier == null ? 0 : earlier.line;
  }

  /**
   * Creates an exception of a kind, about a file that the message names itself, or about none.
   *
   * @since 1.1
   */
  public InputException(Kind kind, String message, @Nullable String file) {
    this(kind, message, file, 0);
  }

  private InputException(Kind kind, String message, @Nullable String file, long line) {
    super(message);
    this.kind = kind;
    this.file = file;
    this.line = line;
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
    return new InputException(place + ": " + getMessage(), this);
  }

  /**
   * Returns the same fault at a line of a file, both of which then stand in front of the message.
   *
   * @param line counted from 1, or 0 for the file as a whole
   * @since 1.1
   */
  public InputException at(String file, long line) {
    InputException placed =
        new InputException(
            kind, file + (line > 0 ? ", line " + line : "") + ": " + getMessage(), file, line);
    placed.initCause(this);
    return placed;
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
    return Optional.ofNullable(file);
  }

  /**
   * Returns the line or row at fault, counted from 1, if there is one.
   *
   * @since 1.1
   */
  public OptionalLong line() {
    return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
  }
}

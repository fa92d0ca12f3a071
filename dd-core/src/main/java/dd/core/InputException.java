package dd.core;

/**
 * A fault in what the caller supplied: a file, a name, a value or a size. The message is written
 * for the user, and names the thing at fault and, where there is one, the remedy.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with its message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception with its message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns the same fault with a place, such as a file and line, in front of the message. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}

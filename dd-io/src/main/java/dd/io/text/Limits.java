package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;

/** The limits on what a file may hold. Each lies far above real use. */
public final class Limits {
  /** The bytes of a network, counts or priors file once it is unpacked. */
  public static final int DOCUMENT_BYTES = 1 << 30;

  /** The characters of a name, a number, or a field of a CSV file. */
  public static final int FIELD_LENGTH = 1_000_000;

  /** The depth of nested elements, arrays or lists. */
  public static final int NESTING = 200;

  private Limits() {}

  /** Returns the fault of a field that is too long. */
  public static InputException fieldTooLong() {
    return InputException.tooLarge(
        "a name or field is longer than the limit of "
            + Text.count(FIELD_LENGTH, "character")
            + "; look for a quote that is not closed");
  }

  /** Returns the fault of too deep a nesting. */
  public static InputException nestedTooDeep() {
    return InputException.tooLarge(
        "the nesting is deeper than the limit of " + NESTING + " levels");
  }
}

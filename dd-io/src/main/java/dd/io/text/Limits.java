package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;

/** The limits on what a file may hold. Each lies far above real use. */
public final class Limits {
  /** The bytes of a network, counts or priors file once it is unpacked. */
  public static final int DOCUMENT_BYTES = 1 << 30;

  /** The characters of a name, a number, or a field of a CSV file. */
  public static final int FIELD_LENGTH = 1_000_000;

  /** The words of a name that stands in a header without quotes. */
  public static final int WORDS_IN_NAME = 12;

  /** The bins of one variable. */
  public static final int BINS = 1_000;

  /** The depth of nested elements, arrays or lists. */
  public static final int NESTING = 200;

  /** The arcs of a plain graph. */
  public static final int ARCS = 1_000_000;

  /** The characters of an edge list or a matrix, and of one edge in Tetrad's text. */
  public static final int GRAPH_TEXT = 1 << 26;

  public static final int GRAPH_LINE = 10_000;

  /**
   * The bytes that a workbook may unpack to, and that its shared texts and styles may, which are
   * held in memory.
   */
  public static final long WORKBOOK_BYTES = 1L << 32;

  public static final long WORKBOOK_PART_BYTES = 1L << 28;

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

package dd.io.cases.lines;

import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.Heading;
import java.io.IOException;
import java.util.List;

/**
 * A source of rows: all that a format has to supply. It knows nothing of states, missing cells or
 * weights, and leaves it to {@link CaseFilter} to say which rows are cases.
 */
public interface Rows {
  /** Hears of each line of a source, once. */
  interface Sink {
    /** Takes a row, which is valid only during the call, and the line on which it starts. */
    void accept(List<String> cells, long line);

    /** Counts lines that start no row. */
    default void count(Ledger.Entry entry, long lines) {}
  }

  /** Returns what the source says of its columns. */
  Heading heading();

  /** Hands on every line, and returns how many the source has. It can be called once. */
  long read(Sink sink) throws IOException;

  /** Reads for a filter that leads to a decoder. A format may take a faster way to the cases. */
  default long decode(CaseFilter filter, CaseDecoder decoder) throws IOException {
    return read(filter);
  }
}

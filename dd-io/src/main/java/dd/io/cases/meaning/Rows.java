package dd.io.cases.meaning;

import java.io.IOException;
import java.util.List;

/**
 * A source of rows: all that a format has to supply. It knows nothing of states, missing cells or
 * weights, which {@link CaseDecoder} and {@link StateSurvey} treat alike for every format.
 */
public interface Rows {

  /** Takes a row, which is valid only during the call, and the line on which it starts. */
  interface Sink {
    /** Takes a row. */
    void accept(List<String> cells, long line);
  }

  /** Returns what the source says of its columns. */
  Heading heading();

  /** Hands on every row, once. */
  void read(Sink sink) throws IOException;

  /** Hands every row to a decoder. A format may take a faster way to the same cases. */
  default void decode(CaseDecoder decoder) throws IOException {
    read(decoder);
  }
}

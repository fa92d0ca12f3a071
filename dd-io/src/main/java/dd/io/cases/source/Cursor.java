package dd.io.cases.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that a program supplies, one after another. */
public interface Cursor {
  /** Returns the names of the columns. */
  List<String> columns();

  /** Returns the values of the next row, or null after the last. */
  @Nullable List<? extends @Nullable Object> next() throws Exception;
}

package dd.io.cases.meaning;

import java.util.Collection;
import java.util.List;

/** Takes the lines that are cases, and says what it knows of a line that may be none. */
public interface CaseSink {
  /** How a cell stands to the states of its column's variable. */
  enum Standing {
    MISSING,
    EXACT,
    /** It means a state without being its name. */
    LOOSE,
    /** The states come from the data, and no case so far has had this one. */
    UNSEEN,
    /** The states are known, and it means none of them. */
    UNKNOWN
  }

  /** Takes a case, which is valid only during the call, and the line on which it starts. */
  void accept(List<String> cells, long line);

  /** Returns how a cell stands, in a column that has a variable. */
  Standing standing(int column, String cell);

  /** Returns the states of a column's variable, as far as they are known. */
  Collection<String> states(int column);

  /** Returns the sum of the numbers so far in a column whose states come from the data, or NaN. */
  default double sum(int column) {
    return Double.NaN;
  }
}

package dd.io.network;

import dd.core.InputException;
import dd.core.names.Decimals;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbers of a table as a file lists them. A word that is no number spoils only the table. */
public final class TableValues {
  private double[] values = new double[4];
  private int size;
  private @Nullable String notANumber;

  /** Appends a number. */
  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /** Appends a number as it is spelled. */
  public void add(String word) {
    double value = Decimals.parse(word);
    if (Double.isNaN(value) && notANumber == null) {
      notANumber = word;
    }
    add(value);
  }

  /** Returns the numbers of a text in which white space or commas separate them. */
  public static TableValues of(String text) {
    TableValues values = new TableValues();
    for (int at = 0, start = 0; at <= text.length(); at++) {
      if (at == text.length() || text.charAt(at) <= ' ' || text.charAt(at) == ',') {
        if (at > start) {
          values.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
    return values;
  }

  /** Returns the numbers, which must be as many as expected. */
  public double[] require(String what, int expected) {
    if (notANumber != null) {
      throw new InputException(
          what + " holds " + Text.quote(notANumber) + ", which is not a number");
    }
    Require.length(what, size, expected);
    return Arrays.copyOf(values, size);
  }
}

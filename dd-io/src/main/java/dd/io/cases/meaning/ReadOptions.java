package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.names.Bins;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.io.text.Limits;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The options for reading cases. Each copy is changed once, before the reader that owns it exists.
 */
public final class ReadOptions implements Cloneable {
  public @Nullable String weight;
  public boolean sampled;
  public Set<String> missingTokens = Set.of();
  public Set<String> keptTokens = Set.of();
  public boolean unknownIsMissing;
  public boolean completeOnly;

  /** The code of the first state, or -1 if whole numbers are no codes. */
  public int firstCode = -1;

  public CodeBook codeBook = CodeBook.EMPTY;

  /** The bins for any numeric column, or 0; and those for single variables. */
  public int bins;

  public Map<String, Integer> binsByVariable = Map.of();
  public Map<String, List<Double>> cuts = Map.of();

  /** The variables without a column, each with its number of states, or 0 if it declares them. */
  public Map<String, Integer> latent = Map.of();

  /** Which variables may lack a column in every file: all, some, and a prediction's target. */
  public boolean absentAllowed;

  public Set<String> optional = Set.of();
  public @Nullable String target;

  /** Whether a row of empty cells is a case, so that results line up with the file. */
  public boolean everyRow;

  /** The columns that say where a line belongs. */
  public Map<Key, String> keys = Map.of();

  /** The names for a file without a header; empty for the network's own order. */
  public @Nullable List<String> columns;

  public @Nullable Character separator;
  public @Nullable Charset encoding;
  public @Nullable String sheet;
  public int threads = Parallel.defaultThreads();
  public Progress progress = Progress.NONE;
  public Remark.Listener notes = note -> {};

  /** Returns a copy to change. */
  public ReadOptions copy() {
    try {
      return (ReadOptions) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Names the column of weights, which are a survey's or else count cases. */
  public void weigh(String column, boolean isSurvey) {
    weight = column;
    sampled = isSurvey;
  }

  /** Sets the number of bins for any numeric column. */
  public void bin(int count) {
    bins = checkBins(count);
  }

  /** Sets the number of bins for one variable. */
  public void bin(String variable, int count) {
    binsByVariable = plus(binsByVariable, variable, checkBins(count));
  }

  /** Sets the points at which one variable is cut. */
  public void cut(String variable, double[] points) {
    checkBins(points.length + 1);
    if (!Arrays.equals(
        points, Arrays.stream(points).filter(Double::isFinite).sorted().distinct().toArray())) {
      throw new InputException("the cuts must be numbers in rising order");
    }
    cuts = plus(cuts, variable, Arrays.stream(points).boxed().toList());
  }

  /** Names the column of a key. */
  public void key(Key key, String column) {
    keys = plus(keys, key, column);
  }

  /** Sets the separator of text files. */
  public void separate(char mark) {
    if ("\"\r\n".indexOf(mark) >= 0) {
      throw new InputException("the separator cannot be a quote or a line end");
    }
    separator = mark;
  }

  /** Reads for a prediction of a variable. */
  public void predict(String variable) {
    target = variable;
    everyRow = true;
  }

  /** Makes a variable latent. */
  public void hide(String variable, int states) {
    latent =
        plus(
            latent, variable, (int) Require.within("the number of states", states, 0, Limits.BINS));
  }

  private static int checkBins(int bins) {
    return (int) Require.within("the number of bins", bins, 2, Limits.BINS);
  }

  private static <K, T> Map<K, T> plus(Map<K, T> map, K key, T value) {
    Map<K, T> copy = new TreeMap<>(map);
    copy.put(key, value);
    return copy;
  }

  /**
   * Returns whether a variable's cuts make as many bins as it has states, and those are names for
   * them.
   */
  boolean cutsName(Variable variable) {
    return cuts.containsKey(variable.name())
        && cuts.get(variable.name()).size() + 1 == variable.states().size()
        && Bins.of(variable.states(), variable.levels()).isEmpty();
  }
}

package dd.io.cases.meaning;

import dd.core.Progress;
import dd.core.names.Bins;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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

  /** The names for a file without a header; empty for the network's own order. */
  public @Nullable List<String> columns;

  public @Nullable Character separator;
  public @Nullable Charset encoding;
  public @Nullable String sheet;
  public int threads = Parallel.defaultThreads();
  public Progress progress = Progress.NONE;
  public Consumer<String> notes = note -> {};

  /** Returns a copy to change. */
  public ReadOptions copy() {
    try {
      return (ReadOptions) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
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

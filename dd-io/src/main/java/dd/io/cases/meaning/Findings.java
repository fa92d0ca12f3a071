package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Folding;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Where one pass over the data tells what it found. A check collects the faults that would end a
 * fit.
 */
public final class Findings {
  /** A check keeps this many faults, and this many unmatched values of a variable. */
  private static final int MOST_PROBLEMS = 50;

  private static final int MOST_VALUES = 1_000;

  private final Remark.Listener warnings;
  private final Remark.Listener notes;
  private final boolean checking;
  private Consumer<Remark> guesses = guess -> {};
  private final Set<Remark> said = new LinkedHashSet<>();
  private final List<Remark> problems = new ArrayList<>();
  private long moreProblems;
  private final Map<Integer, Set<String>> columns = new HashMap<>();
  private final Set<String> unused = new LinkedHashSet<>();
  private final Map<Integer, Map<String, Stray>> strays = new HashMap<>();

  /** A value that matches no state: how often it occurs, and where first. */
  public record Stray(long count, String file, long line) {}

  /** Starts a pass. */
  public Findings(Remark.Listener warnings, Remark.Listener notes, boolean checking) {
    this.warnings = warnings;
    this.notes = notes;
    this.checking = checking;
  }

  /** Returns findings for a first look, which leave to the second all that it will find too. */
  public Findings silent() {
    Findings silent = new Findings(warning -> {}, note -> {}, checking);
    silent.guesses = this::add;
    return silent;
  }

  /** Returns whether faults are collected. */
  public boolean isChecking() {
    return checking;
  }

  /** Keeps a note or a warning, once, until the pass ends. */
  public synchronized void add(Remark remark) {
    said.add(remark);
  }

  /** Ends the pass, and gives its remarks. A check lists each, and any other pass folds them. */
  public synchronized void report() {
    for (Remark remark : checking ? said : Folding.fold(List.copyOf(said))) {
      (remark.severity() == Remark.Severity.NOTE ? notes : warnings).hear(remark);
    }
  }

  /** Throws a fault, or in a check keeps it. */
  public void refuse(InputException fault) {
    if (!checking) {
      throw fault;
    }
    if (problems.size() < MOST_PROBLEMS) {
      problems.add(fault.remark());
    } else {
      moreProblems++;
    }
  }

  void column(int role, String name) {
    if (role >= 0) {
      columns.computeIfAbsent(role, v -> new LinkedHashSet<>()).add(name);
    } else if (role == Wanted.EXTRA && !name.isEmpty()) {
      unused.add(name);
    }
  }

  /**
   * Counts a value that matches no state. Those past the limit are counted together, under the
   * empty text.
   */
  void stray(int v, String value, String file, long line) {
    Map<String, Stray> values = strays.computeIfAbsent(v, key -> new LinkedHashMap<>());
    values.merge(
        values.size() < MOST_VALUES || values.containsKey(value) ? value : "",
        new Stray(1, file, line),
        (first, next) -> new Stray(first.count + 1, first.file, first.line));
  }

  /** Returns the faults that a check has kept. */
  public List<Remark> problems() {
    return moreProblems == 0
        ? problems
        : Stream.concat(
                problems.stream(),
                Stream.of(
                    new InputException(
                            "there are " + Text.count((double) moreProblems, "more fault"))
                        .remark()))
            .toList();
  }

  /** Returns the names of the columns that have held a variable. */
  public List<String> columns(int v) {
    return List.copyOf(columns.getOrDefault(v, Set.of()));
  }

  /** Returns the names of the columns that were of no use. */
  public List<String> unusedColumns() {
    return List.copyOf(unused);
  }

  /** Returns a variable's unmatched values, in the order of their first lines. */
  public Map<String, Stray> strays(int v) {
    return strays.getOrDefault(v, Map.of());
  }

  /**
   * Says that a source was not UTF-8. This matters where no declared state can confirm the guess.
   */
  public void encodingGuessed(String file, String sample) {
    guesses.accept(
        Remark.warning("encoding", "this is not UTF-8, and was read as Windows-1252")
            .at(file, 0)
            .remedy("if {} looks wrong, name its encoding by {withEncoding}", Text.quote(sample)));
  }
}

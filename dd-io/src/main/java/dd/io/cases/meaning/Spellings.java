package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.text.Fields;
import dd.io.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of one variable into its states, and remembers what was not an exact match.
 * Thread-safe.
 */
public final class Spellings {
  /** In place of a state: the cell is missing. */
  static final int MISSING = -1;

  /** In place of a state: the cell matches none. */
  static final int UNKNOWN = -2;

  private static final int MOST_REMEMBERED = 1_000;

  private final Variable variable;
  private final ReadOptions rules;
  private final MissingTokens tokens;
  private final CodeBook.Page page;
  private final Names names;
  private final Map<String, Integer> cache = new ConcurrentHashMap<>();

  /** Made on first use. Threads may race to make equal ones. */
  private volatile @Nullable Numeric numeric;

  /** The first in sorted order are kept, so that the summary does not depend on the threads. */
  private final NavigableMap<String, String> inexact = new TreeMap<>();

  private final Set<Double> contested = new ConcurrentSkipListSet<>();
  private volatile boolean binned;
  private volatile boolean coded;
  private volatile boolean percentages;
  private volatile boolean lostQuotedNa;

  /** The ways in which numbers can stand for this variable's states. */
  private record Numeric(@Nullable Bins bins, boolean takesCodes, Names unprefixed) {}

  Spellings(Variable variable, CodeBook.Page page, ReadOptions rules) {
    this.variable = variable;
    this.page = page;
    this.rules = rules;
    tokens = new MissingTokens(rules);
    names = new Names(variable.states());
  }

  /** Returns the spellings of each variable of a network. */
  public static List<Spellings> of(Wanted wanted) {
    return IntStream.range(0, wanted.network.size())
        .mapToObj(v -> new Spellings(wanted.network.variable(v), wanted.pages.get(v), wanted.rules))
        .toList();
  }

  /**
   * Returns the state that some evidence names, as if it stood in a cell.
   *
   * @throws InputException if it names none, or a missing cell
   */
  public String given(String text) {
    int state = state(text);
    if (state < 0) {
      throw fault(text);
    }
    return variable.states().get(state);
  }

  boolean isBinned() {
    return numeric().bins != null || page.hasBins();
  }

  CaseSink.Standing standing(String text) {
    int state = state(text);
    if (state < 0) {
      return state == MISSING ? CaseSink.Standing.MISSING : CaseSink.Standing.UNKNOWN;
    }
    return isExact(text) ? CaseSink.Standing.EXACT : CaseSink.Standing.LOOSE;
  }

  private boolean isExact(String text) {
    return names.exactly(text) >= 0;
  }

  /** Returns the index of a cell's state, {@link #MISSING} or {@link #UNKNOWN}. */
  int state(String text) {
    Integer known = cache.get(text);
    if (known != null) {
      return known;
    }
    int state = resolve(text);
    if (cache.size() < MOST_REMEMBERED) {
      cache.put(text, state);
    }
    return state;
  }

  private int resolve(String text) {
    boolean quotedNa = text.equals(Fields.QUOTED_NA) && !isExact(text);
    String cell = quotedNa ? "NA" : Names.trim(text);
    String meaning = page.meaning(cell);
    if (meaning != null) {
      if (page.isContested(cell)) {
        contested.add(Bins.number(cell));
      }
      int state =
          meaning.isEmpty()
              ? MISSING
              : isExact(meaning) ? names.exactly(meaning) : unlisted(meaning);
      return meaning.isEmpty() ? remember(cell, state) : state;
    }
    int exact = names.exactly(quotedNa ? cell : text);
    if (exact >= 0 || tokens.isNamed(cell)) {
      return exact;
    }
    if (quotedNa) {
      lostQuotedNa = true;
    }
    return unlisted(cell);
  }

  /** Matches a cell that is no state exactly. */
  private int unlisted(String cell) {
    Numeric ways = numeric();
    double number = Bins.number(cell);
    if (ways.takesCodes
        && number == (int) number
        && number >= rules.firstCode
        && number < rules.firstCode + variable.states().size()) {
      coded = true;
      return (int) number - rules.firstCode;
    }
    int bin = ways.bins == null || Double.isNaN(number) ? Names.NONE : ways.bins.state(number);
    if (ways.bins != null && bin >= 0) {
      if (!binned) {
        binned = true;
      }
      if (cell.endsWith("%")
          && ways.bins.state(Math.nextUp(1.0)) == ways.bins.state(Double.MAX_VALUE)
          && !variable.states().get(bin).contains("%")) {
        percentages = true;
      }
      if (ways.bins.isContested(number)) {
        contested.add(number);
      }
      return bin;
    }
    return resembled(cell, ways);
  }

  private int resembled(String cell, Numeric ways) {
    int state = names.loosely(cell);
    if (tokens.isMissing(cell) && (state == Names.NONE || tokens.isFirm(cell))) {
      return state == Names.NONE ? MISSING : UNKNOWN;
    }
    state = state != Names.NONE ? state : names.withMarksReplaced(cell);
    state = state != Names.NONE || ways.takesCodes ? state : ways.unprefixed.loosely(cell);
    if (state == Names.NONE && cell.matches("#\\d{1,6}")) {
      // Netica, and the packages for R and Python, give a state by its index.
      int index = Integer.parseInt(cell.substring(1));
      return index < variable.states().size() ? index : UNKNOWN;
    }
    List<String> labels = variable.stateLabels();
    if (state == Names.NONE && Collections.frequency(labels, cell) == 1) {
      state = labels.indexOf(cell);
    }
    return state < 0 ? UNKNOWN : remember(cell, state);
  }

  private Numeric numeric() {
    Numeric ways = numeric;
    if (ways == null) {
      List<String> states = variable.states();
      // Codes that disagree with states that are numbers themselves would be read in two ways at
      // once.
      boolean takesCodes =
          rules.firstCode >= 0
              && IntStream.range(0, states.size())
                  .allMatch(
                      x ->
                          Double.isNaN(Names.number(states.get(x)))
                              || Names.number(states.get(x)) == x + rules.firstCode);
      ways =
          new Numeric(
              Bins.of(variable.states(), variable.levels()).orElse(null),
              takesCodes,
              new Names(unprefixed(states)));
      numeric = ways;
    }
    return ways;
  }

  /** Removes the prefix that a tool has put before the states that would start with a digit. */
  private static List<String> unprefixed(List<String> states) {
    List<String> prefixes =
        states.stream()
            .filter(state -> state.matches("[\\p{L}_]+\\d.*"))
            .map(state -> state.replaceFirst("\\d.*", ""))
            .toList();
    if (prefixes.stream().distinct().count() != 1
        || (prefixes.size() == 1 && !prefixes.get(0).matches("(?i)(state|[xsn])_?"))) {
      return List.of();
    }
    return states.stream()
        .map(
            state ->
                state.matches("[\\p{L}_]+\\d.*")
                    ? state.substring(prefixes.get(0).length())
                    : state)
        .toList();
  }

  /** Notes that a cell was taken for a state, or as missing, and returns that. */
  synchronized int remember(String cell, int state) {
    inexact.put(cell, state < 0 ? "" : variable.states().get(state));
    if (inexact.size() > MOST_REMEMBERED) {
      inexact.pollLastEntry();
    }
    return state;
  }

  /** Returns the fault of a cell that matches no state, with the remedy that suits it. */
  InputException fault(String text) {
    String cell = text.equals(Fields.QUOTED_NA) ? "NA" : Names.trim(text);
    CellFault fault = new CellFault(variable, cell, rules.firstCode >= 0);
    if (names.loosely(cell) != Names.NONE) {
      return fault.ambiguous(tokens.isMissing(cell));
    }
    boolean fallsOutside = numeric().bins != null && !Double.isNaN(Bins.number(cell));
    return fallsOutside ? fault.outsideBins() : fault.unknown();
  }

  /** Says how cells were matched, other than exactly. */
  public synchronized void report(Findings findings) {
    String name = Text.quote(variable.name());
    List<String> pairs = new ArrayList<>();
    inexact.forEach(
        (cell, state) ->
            pairs.add(
                Text.quote(cell) + " as " + (state.isEmpty() ? "missing" : Text.quote(state))));
    if (!pairs.isEmpty()) {
      findings.add(
          Remark.note(
                  "matched-cells",
                  "In "
                      + name
                      + ", read "
                      + String.join(", ", pairs)
                      + (pairs.size() < MOST_REMEMBERED ? "." : ", and more."))
              .about(variable.name()));
    }
    if (binned) {
      findings.add(
          Remark.note(
                  "binned-cells",
                  "In "
                      + name
                      + ", numbers fell into the states "
                      + Text.list(variable.states())
                      + ".")
              .about(variable.name()));
    }
    if (coded) {
      findings.add(
          Remark.note(
                  "coded-cells",
                  "In "
                      + name
                      + ", the codes from "
                      + rules.firstCode
                      + " are "
                      + Text.list(variable.states())
                      + ".")
              .about(variable.name()));
    }
    warn(findings);
  }

  void warn(Findings findings) {
    String name = Text.quote(variable.name());
    if (rules.firstCode >= 0 && !variable.states().isEmpty() && !numeric().takesCodes) {
      findings.add(
          Remark.warning(
                  "idle-codes",
                  "the states of "
                      + name
                      + " are numbers themselves, so its cells were matched to them and not taken"
                      + " for codes")
              .about(variable.name()));
    }
    if (!contested.isEmpty()) {
      findings.add(
          Remark.warning(
                  "cell-on-bound",
                  "in "
                      + name
                      + ", "
                      + Text.list(contested.stream().map(Numbers::level).toList())
                      + " lay on the bound between two bins, and went to the higher")
              .about(variable.name())
              .remedy("to decide otherwise, give intervals such as (0,10] by {withCodeBook}"));
    }
    if (percentages) {
      findings.add(
          Remark.warning(
                  "percentages",
                  "in "
                      + name
                      + ", a cell such as 10% is the number 10, but every cut lies at or below 1")
              .about(variable.name())
              .remedy("if they are shares, multiply them by 100"));
    }
    if (lostQuotedNa) {
      findings.add(
          Remark.warning("quoted-na", "in " + name + ", \"NA\" in quotes was taken as missing")
              .about(variable.name())
              .remedy("if it is a state, use {withKeptTokens=}", "NA"));
    }
  }
}

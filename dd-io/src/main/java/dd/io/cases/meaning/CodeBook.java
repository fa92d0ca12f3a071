package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says in which column a variable is, and which state each of its values means. Immutable. */
public final class CodeBook {
  /** What a draft has where the user is still to fill something in. */
  public static final String BLANK = "TODO";

  /** What a draft has in place of the numbers that a state stands for. */
  public static final String BLANK_RANGE = BLANK + ": an interval such as (0,10]";

  static final CodeBook EMPTY = new CodeBook("", List.of());

  private final String file;
  private final List<Entry> entries;

  /** A line of the book. A value with an empty state is missing. */
  public record Entry(String variable, String column, String value, String state, long line) {}

  /** Takes the lines of a file. */
  public CodeBook(String file, List<Entry> entries) {
    this.file = file;
    this.entries = List.copyOf(entries);
  }

  /** Returns the lines. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns a page for each variable of a network, and refuses lines that do not suit it. */
  List<Page> pages(Network network, ReadOptions options) {
    List<Page> pages = network.variables().stream().map(Page::new).toList();
    Names names =
        new Names(
            entries.isEmpty()
                ? List.of()
                : network.variables().stream().map(Variable::name).toList());
    for (Entry entry : entries) {
      try {
        int v = names.asColumn(entry.variable);
        pages.get(v >= 0 ? v : network.indexOf(entry.variable)).add(entry);
      } catch (InputException e) {
        throw e.at(file, entry.line);
      }
    }
    for (Page page : pages) {
      List<String> bins =
          options.cutsName(page.variable)
              ? Quantiles.names(options.cuts.getOrDefault(page.variable.name(), List.of()))
              : List.of();
      for (int x = 0; x < bins.size(); x++) {
        page.add(
            new Entry(page.variable.name(), "", bins.get(x), page.variable.states().get(x), 0));
      }
      page.finish();
    }
    return pages;
  }

  /** What the book says of one variable. */
  static final class Page {
    final List<String> columns = new ArrayList<>();
    private final Variable variable;
    private final List<String> values = new ArrayList<>();
    private final List<String> states = new ArrayList<>();
    private final Map<String, String> meanings = new HashMap<>();
    private @Nullable Names declared;
    private @Nullable Names names;
    private @Nullable Bins bins;

    private Page(Variable variable) {
      this.variable = variable;
    }

    private void add(Entry entry) {
      if (entry.value.equals(BLANK_RANGE)) {
        throw new InputException(
            "this line of the draft is not filled in; put the interval that "
                + Text.quote(entry.state)
                + " stands for in place of "
                + BLANK);
      }
      if (entry.column.equals(BLANK)
          || (entry.state.equals(BLANK) && !variable.states().contains(BLANK))) {
        throw new InputException(
            "this line of the draft is not filled in; put the "
                + (entry.column.equals(BLANK)
                    ? "column of " + Text.quote(variable.name())
                    : "state that "
                        + Text.quote(entry.value)
                        + " means, or nothing if it means missing,")
                + " in place of "
                + BLANK);
      }
      if (!entry.column.isEmpty()) {
        columns.add(entry.column);
      }
      if (entry.value.isEmpty() && entry.state.isEmpty()) {
        return;
      }
      String state = declared(entry.state);
      String earlier = meanings.put(entry.value, state);
      if (earlier == null) {
        values.add(entry.value);
        states.add(state);
      } else if (!earlier.equals(state)) {
        throw new InputException(
            "the value " + Text.quote(entry.value) + " is given two meanings; keep one");
      }
    }

    private String declared(String state) {
      if (state.isEmpty() || variable.states().isEmpty()) {
        return state;
      }
      declared = declared != null ? declared : new Names(variable.states());
      int exact = declared.exactly(state);
      int index = exact >= 0 ? exact : declared.loosely(state);
      // A number is left for the variable's own bins.
      if (index < 0
          && !Double.isNaN(Bins.number(state))
          && Bins.of(variable.states(), variable.levels()).isPresent()) {
        return state;
      }
      return variable.states().get(index >= 0 ? index : variable.stateIndex(state));
    }

    private void finish() {
      if (!values.isEmpty()) {
        names = new Names(values);
        bins =
            Bins.named(
                    values.stream()
                        .map(value -> Double.isNaN(Bins.number(value)) ? value : "")
                        .toList())
                .orElse(null);
      }
    }

    /**
     * Returns the state that a trimmed cell means, which is empty for missing; or null if the book
     * is silent.
     */
    @Nullable String meaning(String cell) {
      if (names == null) {
        return null;
      }
      int index = names.exactly(cell);
      // A cell that is a state itself is not taken for a value that merely resembles it.
      if (index < 0 && !variable.states().contains(cell)) {
        index = names.loosely(cell);
        index = index >= 0 || bins == null ? index : bins.state(Bins.number(cell));
      }
      return index < 0 ? null : states.get(index);
    }

    boolean hasBins() {
      return bins != null;
    }

    boolean isContested(String cell) {
      return bins != null && bins.isContested(Bins.number(cell));
    }
  }
}

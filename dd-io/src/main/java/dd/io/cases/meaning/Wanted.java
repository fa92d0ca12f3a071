package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that a network needs, by which a format can tell its header from other lines. */
public final class Wanted {
  /** The role of a column that the network has no use for. */
  public static final int EXTRA = -1;

  /** The role of a column of weights. Any other role is the index of a variable. */
  public static final int WEIGHT = -2;

  private static final Network ANY =
      Network.of("", List.of(Variable.of("(any column)", List.of(), List.of())));

  final Network network;
  final ReadOptions rules;
  final List<CodeBook.Page> pages;
  private final List<String> titles = new ArrayList<>();
  private final Names names;
  private final Map<String, Integer> booked = new HashMap<>();
  private final Names labels;
  private final int[] labelled;

  /**
   * How a header suits the network.
   *
   * @param roles for each column, its variable, {@link #EXTRA} or {@link #WEIGHT}
   * @param found how many of the wanted columns it has, and how many of those under their exact
   *     name
   */
  @SuppressWarnings(
      "ArrayRecordComponent") // It is never compared, and the readers' loops index it.
  public record Match(int[] roles, int found, int exact) {}

  /** Prepares the names under which a network's columns may come. */
  public Wanted(Network network, ReadOptions rules) {
    this.network = network;
    this.rules = rules;
    pages = rules.codeBook.pages(network, rules);
    network.variables().forEach(variable -> titles.add(variable.name()));
    if (rules.weight != null) {
      if (network.contains(rules.weight)) {
        throw new InputException(
            "the weight column "
                + Text.quote(rules.weight)
                + " is a variable of the network; name a column of counts");
      }
      titles.add(rules.weight);
    }
    names = new Names(titles);
    for (int v = 0; v < network.size(); v++) {
      for (String column : pages.get(v).columns) {
        Integer other = booked.put(Names.key(column), v);
        if (other != null && other != v) {
          throw new InputException(
              "the code book gives the column "
                  + Text.quote(column)
                  + " to two variables; keep one");
        }
      }
    }
    Map<String, Long> uses =
        network.variables().stream()
            .collect(Collectors.groupingBy(Variable::label, Collectors.counting()));
    labelled =
        IntStream.range(0, network.size())
            .filter(
                v ->
                    !network.variable(v).label().isEmpty()
                        && uses.getOrDefault(network.variable(v).label(), 0L) == 1)
            .toArray();
    labels = new Names(Arrays.stream(labelled).mapToObj(v -> network.variable(v).label()).toList());
  }

  /**
   * Returns what finds a header where no network is known: the first line that is mostly filled.
   */
  public static Wanted anyHeader(ReadOptions rules) {
    ReadOptions plain = rules.copy();
    plain.codeBook = CodeBook.EMPTY;
    plain.latent = Map.of();
    return new Wanted(ANY, plain);
  }

  /** Returns the options for reading. */
  public ReadOptions rules() {
    return rules;
  }

  /** Returns how many columns a header can have that are wanted. */
  public int size() {
    return titles.size() - rules.latent.size();
  }

  /** Returns the names to use for a source without a header, or null if it has one. */
  public @Nullable List<String> givenNames() {
    if (rules.columns == null) {
      return null;
    }
    return rules.columns.isEmpty()
        ? titles.stream().filter(title -> !rules.latent.containsKey(title)).toList()
        : rules.columns.stream().map(name -> name.equals("_") ? "" : name).toList();
  }

  /** Returns whether a heading is that of a {@link Key}. */
  public boolean isKey(String text) {
    return rules.keys.values().stream().anyMatch(name -> Key.column(List.of(text), name) == 0);
  }

  /** Returns whether a text is exactly the name of a wanted column. */
  public boolean isName(String text) {
    return names.exactly(text) >= 0;
  }

  /**
   * Matches a header: by the code book, then by exact names, then by labels, and last by likeness.
   */
  public Match match(List<String> header) {
    int[] roles = new int[header.size()];
    Arrays.fill(roles, EXTRA);
    if (network.equals(ANY)) {
      long named = header.stream().filter(text -> !text.isBlank()).count();
      boolean full = named > Math.max(1, roles.length / 2) && !header.get(0).startsWith("# ");
      return new Match(roles, full ? size() : 0, 0);
    }
    BitSet taken = new BitSet();
    rules.latent.keySet().forEach(name -> taken.set(network.indexOf(name)));
    if (!booked.isEmpty()) {
      assign(header, roles, taken, text -> booked.getOrDefault(Names.key(text), EXTRA));
    }
    assign(header, roles, taken, names::exactly);
    int exact = taken.cardinality() - rules.latent.size();
    assign(header, roles, taken, names::loosely);
    assign(header, roles, taken, text -> variableOf(labels.exactly(text)));
    assign(header, roles, taken, names::asColumn);
    assign(header, roles, taken, text -> variableOf(labels.asColumn(text)));
    Arrays.setAll(roles, column -> roles[column] == network.size() ? WEIGHT : roles[column]);
    return new Match(roles, taken.cardinality() - rules.latent.size(), exact);
  }

  private int variableOf(int label) {
    return label < 0 ? EXTRA : labelled[label];
  }

  /** Two columns that match equally well both get the role, which is then refused. */
  private void assign(List<String> header, int[] roles, BitSet taken, ToIntFunction<String> rule) {
    BitSet before = (BitSet) taken.clone();
    for (int column = 0; column < roles.length && before.cardinality() < titles.size(); column++) {
      int role = roles[column] == EXTRA ? rule.applyAsInt(header.get(column)) : EXTRA;
      if (role >= 0 && !before.get(role)) {
        roles[column] = role;
        taken.set(role);
      }
    }
  }

  /**
   * Returns how many cells of some rows are declared states, if their roles start at a given cell.
   */
  public int statesIn(List<List<String>> rows, int[] roles, int first) {
    int count = 0;
    for (int column = 0; column < roles.length; column++) {
      Names states =
          new Names(roles[column] < 0 ? List.of() : network.variable(roles[column]).states());
      for (List<String> row : rows) {
        count += states.loosely(row.get(first + column)) >= 0 ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns whether a text would be taken for a wanted column. */
  public boolean resemblesName(String text) {
    return match(List.of(text)).found() > 0;
  }

  /**
   * Returns which numbers mean something to a column as they stand: all that are weights or go into
   * bins, and any that is a state.
   */
  public Predicate<String> takesByValue(int role) {
    if (role < 0) {
      return value -> true;
    }
    Variable variable = network.variable(role);
    boolean binned =
        pages.get(role).hasBins()
            || (variable.states().isEmpty()
                ? rules.bins > 0 || rules.binsByVariable.containsKey(variable.name())
                : Bins.of(variable.states(), variable.levels()).isPresent());
    Names states = new Names(variable.states());
    return value -> binned || states.loosely(value) >= 0;
  }
}

package dd.io.csv;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.text.Numbers;
import dd.io.text.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** What each field of a file's records means, and how its text becomes a state or a weight. */
final class Columns {
  /** In {@link #roles}, a field that the network has no use for. */
  static final int EXTRA = -1;

  private static final int PREVIEW = 20;

  final char separator;

  /** For each field, its variable, {@link #EXTRA}, or {@link #weightRole}. */
  final int[] roles;

  /** One past the last variable. */
  final int weightRole;

  final CsvOptions options;
  private final String file;
  private final Network network;
  private final Header header;
  private final Names[] states;
  private final AtomicBoolean sawGroupedWeight = new AtomicBoolean();

  Columns(String file, Head head, Network network, CsvOptions options) throws IOException {
    this.file = file;
    this.network = network;
    this.options = options;
    weightRole = network.size();
    List<String> wanted =
        new ArrayList<>(network.variables().stream().map(Variable::name).toList());
    if (options.weight() != null) {
      if (wanted.contains(options.weight())) {
        throw new InputException(
            "the weight column "
                + Text.quote(options.weight())
                + " is a variable of the network; name a column of counts");
      }
      wanted.add(options.weight());
    }
    header = Header.find(file, head, wanted, options.warnings());
    separator = header.separator;
    states =
        network.variables().stream()
            .map(variable -> new Names(variable.states()))
            .toArray(Names[]::new);
    checkColumns(wanted);
    roles = aligned(preview(head));
  }

  int firstDataLine() {
    return header.next;
  }

  private void checkColumns(List<String> wanted) {
    int[] columns = new int[wanted.size()];
    for (int column = 0; column < header.matches.length; column++) {
      int role = header.matches[column];
      if (role >= 0 && columns[role] > 0) {
        throw Place.fault(
            file,
            header.line + 1L,
            "the column "
                + Text.quote(wanted.get(role))
                + " is repeated, as columns "
                + columns[role]
                + " and "
                + (column + 1)
                + "; remove or rename one");
      }
      if (role >= 0) {
        columns[role] = column + 1;
      }
    }
    String place = Place.of(file, header.line + 1L);
    String has = "; the header has " + Text.list(header.fields);
    if (options.weight() != null && columns[weightRole] == 0) {
      throw new InputException(
              "there is no column " + Text.quote(options.weight()) + " for the weights" + has)
          .at(place);
    }
    List<String> absent =
        IntStream.range(0, weightRole).filter(v -> columns[v] == 0).mapToObj(wanted::get).toList();
    try {
      if (!absent.isEmpty()) {
        options.absent().accept(place, absent);
      }
    } catch (InputException e) {
      throw new InputException(e.getMessage() + has, e);
    }
    for (int column = 0; options.weight() == null && column < header.matches.length; column++) {
      String name = Names.trim(header.fields.get(column));
      if (header.matches[column] < 0
          && List.of("freq", "frequency", "count", "counts", "weight", "n")
              .contains(name.toLowerCase(Locale.ROOT))) {
        options
            .warnings()
            .accept(
                file
                    + ": the column "
                    + Text.quote(name)
                    + " is ignored; if it counts the cases of each line, add --weight "
                    + name);
      }
    }
  }

  private List<List<String>> preview(Head head) throws IOException {
    List<List<String>> records = new ArrayList<>();
    for (Head.Line line = head.record(header.next); line != null; line = head.record(line.next())) {
      List<String> fields = Fields.split(line.text(), separator);
      if (!Fields.isBlank(fields)) {
        records.add(fields);
        if (records.size() == PREVIEW || fields.size() == header.matches.length) {
          break;
        }
      }
    }
    return records;
  }

  /**
   * Allows for R's row names, and for a separator that ends only the header or only the records.
   */
  private int[] aligned(List<List<String>> preview) {
    int[] matches = header.matches;
    int width = preview.isEmpty() ? matches.length : preview.get(0).size();
    if (preview.stream().anyMatch(fields -> fields.size() != width)) {
      return matches;
    }
    if (width < matches.length) {
      return Fields.isBlank(header.fields.subList(width, matches.length))
          ? Arrays.copyOf(matches, width)
          : matches;
    }
    int[] roles = new int[width];
    Arrays.fill(roles, EXTRA);
    if (width == matches.length + 1 && hasRowNames(preview)) {
      options
          .warnings()
          .accept(
              file
                  + ": each line has one more field than the header, so the first is taken for a"
                  + " row name");
      System.arraycopy(matches, 0, roles, 1, matches.length);
    } else if (preview.stream()
        .allMatch(fields -> Fields.isBlank(fields.subList(matches.length, width)))) {
      System.arraycopy(matches, 0, roles, 0, matches.length);
    } else {
      return matches;
    }
    return roles;
  }

  /** Row names are distinct, and do not all pass for states of the first column. */
  private boolean hasRowNames(List<List<String>> preview) {
    List<String> firsts = preview.stream().map(fields -> Names.trim(fields.get(0))).toList();
    if (firsts.contains("") || new HashSet<>(firsts).size() < firsts.size()) {
      return false;
    }
    int role = header.matches[0];
    if (role >= 0 && role < weightRole && !network.variable(role).states().isEmpty()) {
      return firsts.stream()
          .anyMatch(
              first ->
                  states[role].exactly(first) < 0
                      && states[role].loosely(first) == Names.NONE
                      && !options.isMissing(first));
    }
    // With no states to go by, a last field that is always empty speaks for a trailing separator.
    return firsts.size() > 1
        && preview.stream().anyMatch(fields -> !fields.get(fields.size() - 1).isBlank());
  }

  /** Returns whether a record is a case, and checks its length if so. */
  boolean isCase(List<String> fields) {
    if (Fields.isBlank(fields)
        && !(options.keepEmptyRows() && fields.size() == roles.length && fields.size() > 1)) {
      return false;
    }
    if (fields.size() != roles.length) {
      throw new InputException(
          "the line has "
              + Text.count(fields.size(), "field")
              + " where "
              + Text.number(roles.length)
              + " are expected; look for a missing or stray "
              + (separator == '\t' ? "tab" : "'" + separator + "'")
              + " or quote");
    }
    return true;
  }

  /** Returns whether a record repeats the header, as happens when files are joined. */
  boolean isHeader(List<String> fields) {
    return fields.equals(header.fields);
  }

  /** Returns the index of a cell's state, or -1 if it is missing. */
  int state(int v, String text) {
    int index = states[v].exactly(text);
    String trimmed = Names.trim(text);
    if (index >= 0 || trimmed.isEmpty() || options.missingTokens().contains(trimmed)) {
      return index;
    }
    index = states[v].loosely(text);
    boolean missing = options.isMissing(trimmed);
    if (missing ? index == Names.NONE : index >= 0) {
      return index;
    }
    Variable variable = network.variable(v);
    String declared = "; its states are " + Text.list(variable.states());
    if (index == Names.NONE) {
      throw new InputException(
          "variable "
              + Text.quote(variable.name())
              + " has no state "
              + Text.quote(trimmed)
              + declared
              + ". Correct the cell, declare the state, or pass it to --na if it means missing");
    }
    throw new InputException(
        Text.quote(trimmed)
            + " is ambiguous for variable "
            + Text.quote(variable.name())
            + declared
            + ". Spell the state exactly"
            + (missing ? ", or pass it to --na if it means missing" : ""));
  }

  /** Returns the weight in a cell, which may have a decimal comma. */
  double weight(String text) {
    String trimmed = Names.trim(text);
    double weight = Numbers.parse(trimmed.replace(',', '.'));
    if (Names.couldBeGrouped(trimmed, ',')) {
      throw badWeight(
          trimmed,
          "could have a decimal comma or grouped thousands; write it with a decimal point or none");
    }
    if (!(weight >= 0 && weight <= TableCounts.MAX_COUNT)) {
      throw badWeight(
          trimmed,
          (Double.isNaN(weight) ? "is not a number" : weight < 0 ? "is negative" : "is too large")
              + "; give a count from 0 to 1e15");
    }
    if (separator == ';' && Names.couldBeGrouped(trimmed, '.')) {
      sawGroupedWeight.set(true);
    }
    return weight;
  }

  private InputException badWeight(String text, String fault) {
    return new InputException(
        "the weight "
            + Text.quote(text)
            + " in column "
            + Text.quote(String.valueOf(options.weight()))
            + " "
            + fault);
  }

  /** Gives the warnings that had to wait until every line was read. */
  void finish() {
    if (sawGroupedWeight.get()) {
      options
          .warnings()
          .accept(
              file
                  + ": weights spelled like 1.234 were read with a decimal point; if it groups"
                  + " thousands, remove it");
    }
  }
}

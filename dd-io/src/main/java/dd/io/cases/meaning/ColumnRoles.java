package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.text.Fields;
import dd.io.text.Place;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What each cell of a source's rows means, and which rows are no cases. */
public final class ColumnRoles {
  static final String REPEATED_HEADER =
      "the header is repeated here; remove the line, or give the files one by one";

  private static final List<String> COUNTING =
      List.of("freq", "frequency", "count", "counts", "weight", "n", "#", "numcases");

  final Heading heading;
  final Wanted wanted;
  final int[] roles;
  private final int found;
  private final Findings findings;

  /** Matches a source's heading to a network, and refuses one that cannot serve. */
  public ColumnRoles(Heading heading, Wanted wanted, Findings findings) {
    this.heading = heading;
    this.wanted = wanted;
    this.findings = findings;
    Wanted.Match match = wanted.match(heading.names());
    roles = match.roles();
    found = match.found();
    if (Arrays.stream(roles).noneMatch(role -> role >= 0)
        && (found == 0 || wanted.rules.target == null)
        && !(heading.origin() == Heading.Origin.KEYED && roles.length == 0)) {
      refuse(
          "no column is named after a variable; the header should name "
              + Text.list(wanted.network.variables().stream().map(Variable::name).toList())
              + ", but has "
              + names()
              + "."
              + heading.suggestions(
                  wanted.network.variables().stream().map(Variable::name).toList(), roles)
              + (wanted.rules.columns == null
                  ? " If the file has no header, use withoutHeader or withColumns; if its columns"
                      + " have other names, withCodeBook"
                  : ""));
    }
    String weight = wanted.rules.weight;
    if (weight != null && Arrays.stream(roles).noneMatch(role -> role == Wanted.WEIGHT)) {
      refuse(
          "there is no column "
              + Text.quote(weight)
              + " for the weights; the header has "
              + names());
    }
    checkRepeats();
    if (heading.weight() >= 0) {
      roles[heading.weight()] = Wanted.WEIGHT;
    }
    int netica = heading.names().indexOf("NumCases");
    if (weight == null && heading.isText() && netica >= 0 && roles[netica] == Wanted.EXTRA) {
      roles[netica] = Wanted.WEIGHT;
      findings.note("The column 'NumCases' counts the cases of each line.");
    }
    describe();
  }

  private void refuse(String message) {
    findings.refuse(new InputException(message).at(heading.file(), heading.line()));
  }

  private String names() {
    return Text.list(heading.names().stream().filter(name -> !name.isEmpty()).toList());
  }

  private void checkRepeats() {
    Map<Integer, Integer> firsts = new HashMap<>();
    for (int column = 0; column < roles.length; column++) {
      Integer first =
          roles[column] == Wanted.EXTRA ? null : firsts.putIfAbsent(roles[column], column);
      if (first != null) {
        refuse(
            "the column "
                + Text.quote(Names.trim(heading.names().get(first)))
                + " is repeated, as columns "
                + (first + 1)
                + " and "
                + (column + 1)
                + "; remove or rename one");
      }
    }
  }

  private void describe() {
    for (int column = 0; column < roles.length; column++) {
      String name = Names.trim(heading.names().get(column));
      findings.column(roles[column], name);
      if (roles[column] >= 0 && !wanted.isName(heading.names().get(column))) {
        findings.note(
            "The column "
                + Text.quote(name)
                + " is the variable "
                + Text.quote(wanted.network.variable(roles[column]).name())
                + ".");
      } else if (wanted.rules.latent.containsKey(name)) {
        findings.warn(
            heading.file()
                + ": the column "
                + Text.quote(name)
                + " is ignored, since that variable is latent");
      } else if (roles[column] == Wanted.EXTRA
          && wanted.rules.weight == null
          && heading.weight() < 0
          && COUNTING.contains(name.toLowerCase(Locale.ROOT))) {
        findings.warn(
            heading.file()
                + ": the column "
                + Text.quote(name)
                + " is ignored; if it counts the cases of each line, add withWeight "
                + Text.word(name));
      }
    }
  }

  /** Returns the variables that have a column here. */
  public BitSet present() {
    BitSet present = new BitSet();
    Arrays.stream(roles).filter(role -> role >= 0).forEach(present::set);
    return present;
  }

  /** Returns whether a row may be a case, and refuses one that does not keep to the heading. */
  boolean isCase(List<String> cells, long line) {
    if (Fields.isBlank(cells) && (heading.isText() || cells.size() == roles.length)) {
      return (wanted.rules.everyRow || !heading.isText()) && cells.size() == roles.length;
    }
    String fault = "";
    if (cells.size() != roles.length) {
      fault =
          wanted.match(cells).found() == found && found > 1
              ? REPEATED_HEADER
              : "the line has "
                  + Text.count(cells.size(), "field")
                  + " where "
                  + Text.number(roles.length)
                  + " are expected; "
                  + (String.join(" ", cells).strip().split(" +", -1).length == roles.length
                      ? "if spaces separate fields too, set withSeparator to space; else "
                      : "")
                  + "look for a missing or stray separator or quote";
    } else if (heading.spare() > 0
        && !Fields.isBlank(cells.subList(roles.length - heading.spare(), roles.length))) {
      fault =
          "the line has text after the last column, where the first lines have only a trailing"
              + " separator; look for a stray separator, or if the lines start with row names, give"
              + " those a heading";
    }
    if (!fault.isEmpty()) {
      findings.refuse(Place.fault(heading.file(), line, fault));
    }
    return fault.isEmpty();
  }

  /** Returns whether a row names the same variables as the header, in any order or letter case. */
  boolean isHeader(List<String> cells) {
    if (!heading.isText()) {
      return false;
    }
    int first = 0;
    while (first < roles.length - 1 && roles[first] < 0) {
      first++;
    }
    // One letter in another case is far more often a state, as in a, b, c under A, B, C.
    boolean named = wanted.isName(cells.get(first)) || cells.get(first).length() > 1;
    return named && wanted.match(cells).found() >= found;
  }

  /**
   * Returns whether a first line could be the header of a file whose columns were named as if it
   * had none.
   */
  boolean couldBeOtherHeader(List<String> cells) {
    return wanted.rules.columns != null
        && !isHeader(cells)
        && IntStream.range(0, roles.length)
            .allMatch(
                column ->
                    roles[column] == Wanted.EXTRA
                        || Double.isNaN(Bins.number(Names.trim(cells.get(column)))));
  }

  /** Returns the weight in a cell, which may have a decimal comma. */
  double weight(int column, String text) {
    String trimmed = Names.trim(text);
    double weight = Names.number(trimmed);
    if (weight >= 0 && weight <= TableCounts.MAX_COUNT) {
      return weight;
    }
    String fault =
        Names.couldBeGrouped(trimmed, ',')
            ? "could have a decimal comma or grouped thousands; write it with a decimal point or"
                + " none"
            : (Double.isNaN(weight)
                    ? "is not a number"
                    : weight < 0 ? "is negative" : "is too large")
                + "; give a count from 0 to 1e15";
    String name = Names.trim(heading.names().get(column));
    throw new InputException(
        "the weight "
            + Text.quote(trimmed)
            + (name.isEmpty() ? "" : " in column " + Text.quote(name))
            + " "
            + fault);
  }
}

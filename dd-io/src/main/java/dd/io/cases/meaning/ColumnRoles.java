package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.TableCounts;
import dd.core.names.Names;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What each cell of a source's rows means. */
public final class ColumnRoles {
  private static final List<String> COUNTING =
      List.of("freq", "frequency", "count", "counts", "weight", "n", "#", "numcases");

  final Heading heading;
  final Wanted wanted;
  final int[] roles;

  private final Findings findings;

  /** Matches a source's heading to a network, and refuses one that cannot serve. */
  public ColumnRoles(Heading heading, Wanted wanted, Findings findings) {
    this.heading = heading;
    this.wanted = wanted;
    this.findings = findings;
    Wanted.Match match = wanted.match(heading.names());
    roles = match.roles();

    if (Arrays.stream(roles).noneMatch(role -> role >= 0)
        && (match.found() == 0 || wanted.rules.target == null)
        && !(heading.origin() == Heading.Origin.KEYED && roles.length == 0)) {
      findings.refuse(
          fault(
                  "no column is named after a variable; the header should name "
                      + Text.list(wanted.network.variables().stream().map(Variable::name).toList())
                      + ", but has "
                      + names()
                      + "."
                      + heading.suggestions(
                          wanted.network.variables().stream().map(Variable::name).toList(), roles))
              .remedy(
                  wanted.rules.columns == null && !heading.isFrame()
                      ? "If the file has no header, use {withoutHeader} or {withColumns}; if its"
                          + " columns have other names, {withCodeBook}"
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
    describe();
  }

  private void refuse(String message) {
    findings.refuse(fault(message));
  }

  private InputException fault(String message) {
    return new InputException(message).at(heading.file(), heading.line());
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
      if (roles[column] == Wanted.EXTRA && wanted.isKey(name)) {
        continue;
      }
      findings.column(roles[column], name);
      if (roles[column] >= 0 && !wanted.isName(heading.names().get(column))) {
        findings.add(
            Remark.note(
                    "matched-column",
                    "The column "
                        + Text.quote(name)
                        + " is the variable "
                        + Text.quote(wanted.network.variable(roles[column]).name())
                        + ".")
                .about(wanted.network.variable(roles[column]).name()));
      } else if (wanted.rules.latent.containsKey(name)) {
        findings.add(
            Remark.warning(
                    "latent-column",
                    "the column " + Text.quote(name) + " is ignored, since that variable is latent")
                .at(heading.file(), 0)
                .about(name));
      } else if (roles[column] == Wanted.EXTRA
          && wanted.rules.weight == null
          && heading.weight() < 0
          && COUNTING.contains(name.toLowerCase(Locale.ROOT))) {
        findings.add(
            Remark.warning("ignored-column", "the column " + Text.quote(name) + " is ignored")
                .at(heading.file(), 0)
                .about(name)
                .remedy("if it counts the cases of each line, add {withWeight=}", name));
      }
    }
  }

  /** Returns the variables that have a column here. */
  public BitSet present() {
    BitSet present = new BitSet();
    Arrays.stream(roles).filter(role -> role >= 0).forEach(present::set);
    return present;
  }

  /** Returns the heading that was matched. */
  public Heading heading() {
    return heading;
  }

  /** Returns what it was matched to. */
  public Wanted wanted() {
    return wanted;
  }

  /** Returns where this pass tells what it finds in the source. */
  public Findings findings() {
    return findings;
  }

  /** Returns a copy of each column's role, as {@link Wanted} defines them. */
  public int[] roles() {
    return roles.clone();
  }

  /** Returns the cells of one case of which nothing is known. */
  public List<String> emptyCase() {
    return Arrays.stream(roles).mapToObj(role -> role == Wanted.WEIGHT ? "1" : "").toList();
  }

  /** Returns the weight of a row, or 1 if that is at fault. */
  public double roughWeight(List<String> cells) {
    double weight = 1;
    for (int column = 0; column < roles.length; column++) {
      double given =
          roles[column] == Wanted.WEIGHT ? Names.number(Names.trim(cells.get(column))) : 1;
      weight *= given >= 0 ? given : 1;
    }
    return weight;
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

package dd.fit;

import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.network.Network;
import dd.core.support.Folding;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.fit.estimator.FixedPrior;
import dd.fit.posterior.Cells;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The remarks that tell a user what a fit did and found. */
final class Remarks {

  private static final int MOST_FINDINGS = 5;

  /**
   * A table that loses this share of the cases to missing cells may rest on a biased part of them.
   */
  private static final double MANY_LOST = 0.2;

  /** Fewer cases than this may all have one state by chance. */
  private static final double FEWEST_RECORDED = 20;

  /** An update that finds its own strength puts this in place of a zero on which a case fell. */
  private static final double AS_GOOD_AS_ZERO = 2e-9;

  /** A move is large if it is by this much, or by a factor of ten and a tenth of this. */
  private static final double LARGE_MOVE = 0.2;

  private Remarks() {}

  static Remark prior(Method method, FixedPrior fixed, boolean own, int given, String choice) {
    Double strength = fixed.alpha();
    String text = choice;
    if (fixed.updates()) {
      text +=
          "; the means are "
              + (own ? "the network's tables" : "those of the saved fit's expert")
              + (strength == null ? "" : ", each row worth " + Text.count(strength, "case"));
    }
    if (given > 0) {
      text += "; given for " + Text.count(given, "table");
    }
    return Remark.note("prior", "Prior (" + method + "): " + text + ".");
  }

  /** Says which tables lose many cases, or all, because the available ones are used. */
  static void gaps(Counts counts, Set<String> given, List<Remark> remarks) {
    List<String> few = new ArrayList<>();
    List<String> none = new ArrayList<>();
    Map<Integer, double[]> columns = counts.columns();
    for (int v = 0; counts.missingCells() > 0 && v < counts.tables().size(); v++) {
      String name = counts.network().variable(v).name();
      double total = counts.table(v).total();
      if (total == 0
          ? !given.contains(name)
          : total < (1 - MANY_LOST) * counts.cases()
              && gapsInFamily(counts, columns, v) > MANY_LOST * counts.cases()) {
        (total == 0 ? none : few).add(name);
      }
    }
    if (!few.isEmpty()) {
      remarks.add(
          Remark.note(
              "lost-cases",
              "Missing cells cost over a fifth of the cases in "
                  + Text.list(few)
                  + ". The available cases are biased if what is missing depends on other"
                  + " variables; EM allows for that."));
    }
    if (!none.isEmpty()) {
      remarks.add(
          Remark.warning(
                  "table-without-cases",
                  "no case has all the variables of the table of "
                      + Text.list(none)
                      + ", so only the prior speaks there")
              .remedy("EM would use the other cells"));
    }
  }

  /** Groups lower a table's total too, and so does a series' start, which has no past to miss. */
  private static double gapsInFamily(Counts counts, Map<Integer, double[]> columns, int v) {
    return Arrays.stream(counts.network().family(v))
        .filter(u -> !Lag.isLag(counts.network().variable(u).name()))
        .mapToDouble(
            u -> counts.cases() - Arrays.stream(columns.getOrDefault(u, new double[0])).sum())
        .sum();
  }

  /**
   * A column that is filled in only when the answer is yes looks like this, and no method can mend
   * it.
   */
  static Optional<Remark> oneSided(Counts counts) {
    List<String> names = new ArrayList<>();
    for (int v = 0; v < counts.tables().size(); v++) {
      TableCounts table = counts.table(v);
      if (table.shape().states() > 1
          && table.total() >= FEWEST_RECORDED
          && table.total() < recordedParents(counts, v) / 2) {
        double[] cells = table.toArray();
        if (IntStream.range(0, cells.length)
                .filter(cell -> cells[cell] > 0)
                .map(cell -> cell % table.shape().states())
                .distinct()
                .count()
            == 1) {
          names.add(counts.network().variable(v).name());
        }
      }
    }
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.warning(
                "one-sided",
                "mostly missing, and only ever seen in one state: "
                    + Text.list(names)
                    + ". If a cell is empty because of its value, the estimates and intervals are"
                    + " wrong; fill those cells in"));
  }

  /** Returns the cases of the parent whose own table has fewest: a gap there is not the child's. */
  private static double recordedParents(Counts counts, int v) {
    return Arrays.stream(counts.network().parents(v))
        .mapToDouble(parent -> counts.table(parent).total())
        .min()
        .orElse(counts.cases());
  }

  static Optional<Remark> adjustment(List<FittedTable> tables) {
    long adjusted = 0;
    long left = 0;
    Set<String> kinds = new TreeSet<>();
    for (FittedTable table : tables) {
      Adjustment adjustment =
          table.prior().linear().map(TablePrior.Stated::adjustment).orElse(Adjustment.NONE);
      if (adjustment == Adjustment.NONE) {
        left += table.inadmissibleRows();
      } else if (table.inadmissibleRows() > 0) {
        adjusted += table.inadmissibleRows();
        kinds.add(adjustment.name().toLowerCase(Locale.ROOT));
      }
    }
    StringJoiner text = new StringJoiner("; ", "", " for a linear estimate outside [0, 1].");
    if (adjusted > 0) {
      text.add(
          Text.count((double) adjusted, "row") + " adjusted (" + String.join(", ", kinds) + ")");
    }
    if (left > 0) {
      text.add(Text.count((double) left, "row") + " left unadjusted");
    }
    return adjusted + left == 0
        ? Optional.empty()
        : Optional.of(Remark.note("adjusted-rows", text.toString()));
  }

  static Optional<Remark> approximation(Network network, List<FittedTable> tables) {
    List<String> names =
        IntStream.range(0, tables.size())
            .filter(v -> tables.get(v).isApproximate())
            .mapToObj(v -> network.variable(v).name())
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.note(
                "approximate",
                "Solved iteratively: "
                    + Text.list(names)
                    + ". The row variances are approximate, and with them the smoothing, MSEs and"
                    + " intervals."));
  }

  /** Names the tables of a blend in which one model outweighs all the rest. */
  static Optional<Remark> shapes(Network network, List<FittedTable> tables) {
    Map<String, List<String>> byModel = new TreeMap<>();
    for (int v = 0; v < tables.size(); v++) {
      String name = network.variable(v).name();
      tables
          .get(v)
          .blendShares()
          .forEach(
              (model, share) -> {
                if (share > 0.5) {
                  byModel.computeIfAbsent(model, key -> new ArrayList<>()).add(name);
                }
              });
    }
    StringJoiner text = new StringJoiner("; ", "Over half of the blend is ", ".");
    byModel.forEach((model, names) -> text.add(model + " in " + Text.list(names)));
    return byModel.isEmpty()
        ? Optional.empty()
        : Optional.of(Remark.note("blend", text.toString()));
  }

  static List<Remark> disagreements(Network network, List<FittedTable> tables, int threads) {
    List<Map.Entry<Integer, Disagreement>> all =
        Disagreements.strongest(tables, MOST_FINDINGS + 1, threads);
    List<Remark> notes = new ArrayList<>();
    all.stream()
        .limit(MOST_FINDINGS)
        .forEach(
            entry ->
                notes.add(
                    Remark.note(
                            "odd-row",
                            "A row disagrees with its neighbours: "
                                + entry
                                    .getValue()
                                    .describe(
                                        network,
                                        entry.getKey(),
                                        tables.get(entry.getKey()).counts())
                                + ".")
                        .about(network.variable(entry.getKey()).name())));
    if (all.size() > MOST_FINDINGS) {
      notes.add(Remark.note("odd-row", "The JSON and the report list more such rows."));
    }
    return notes;
  }

  /**
   * Reports the cells in which cases fell although the prior mean, or the estimate itself, is zero.
   */
  static List<Remark> zeros(Counts given, List<FittedTable> tables) {
    Network network = given.network();
    List<Remark> warnings = new ArrayList<>();
    for (int v = 0; v < tables.size(); v++) {
      FittedTable table = tables.get(v);
      PriorMoments prior =
          table
              .prior()
              .linear()
              .map(stated -> stated.parts().get(0).prior().moments(Correlation.QUADRATIC))
              .orElse(null);
      for (int row : prior == null ? new int[0] : table.counts().observedRows()) {
        for (int x = 0; prior != null && x < table.table().shape().states(); x++) {
          double count = table.counts().count(row, x);
          boolean clipped = count > 0 && table.table().probability(row, x) == 0;
          // EM speaks for itself of the zeros that cases with gaps fall on.
          if (clipped
              || (given.table(v).count(row, x) > 0 && prior.mean(row, x) < AS_GOOD_AS_ZERO)) {
            warnings.add(
                Remark.warning(
                        clipped ? "clipped-to-zero" : "zero-in-prior",
                        (clipped ? "clipping" : "the prior")
                            + " gives probability 0 to "
                            + Cells.describe(network, v, row, x)
                            + ", but the data has "
                            + Text.count(count, "such case")
                            + (clipped
                                ? "; the smooth adjustment does not"
                                : "; it is no longer 0"))
                    .about(network.variable(v).name()));
          }
        }
      }
    }
    return Folding.fold(warnings);
  }

  /** Reports the rows of an expert's that have no cases, and yet moved far because others did. */
  static Optional<Remark> moves(Network expert, List<FittedTable> tables) {
    int moved = 0;
    double largest = 0;
    String example = "";
    for (int v = 0; v < tables.size(); v++) {
      FittedTable table = tables.get(v);
      for (int row = 0; expert.hasTable(v) && row < expert.shape(v).rows(); row++) {
        boolean far = false;
        for (int x = 0; table.counts().rowCount(row) < 0.5 && x < expert.shape(v).states(); x++) {
          double before = expert.table(v).probability(row, x);
          double after = table.table().probability(row, x);
          double rise = after - before;
          if (rise > (after > 10 * before ? LARGE_MOVE / 10 : LARGE_MOVE)) {
            far = true;
            if (rise > largest) {
              largest = rise;
              example =
                  Cells.describe(expert, v, row, x)
                      + " went from "
                      + Text.probability(before)
                      + " to "
                      + Text.probability(after);
            }
          }
        }
        moved += far ? 1 : 0;
      }
    }
    return moved == 0
        ? Optional.empty()
        : Optional.of(
            Remark.warning(
                    "moved-rows",
                    Text.count(moved, "row")
                        + " without cases moved far from the network's table, because the other"
                        + " rows differ from it: "
                        + example
                        + ".")
                .remedy("To hold such rows, give the update a larger strength, or pi = 0,0,1"));
  }
}

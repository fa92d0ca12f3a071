package dd.fit;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.choice.GridSearch;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The sentences that tell a user what a fit did. */
final class Notes {
  private static final int MOST_WARNINGS = 20;

  private Notes() {}

  /** Describes the α and π of a method that uses the same for every table. */
  static String hyperparameters(Settings settings, GridSearch.Point point) {
    String alpha =
        point.alphaPerState() == 1
            ? "the number of states"
            : Text.number(point.alphaPerState()) + " x the number of states";
    Double fixed = settings.update != null ? settings.update : settings.alpha;
    return "alpha = "
        + (fixed == null ? alpha : Text.number(fixed))
        + ", pi = "
        + Objects.requireNonNullElse(settings.pi, point.pi());
  }

  static String prior(Settings settings, String choice) {
    String text =
        switch (settings.method) {
          case AUTO -> "fitted to each table" + fixed(settings);
          case OL, EB -> choice;
          case CV -> choice + ", by " + settings.loss + " on " + settings.folds + " folds";
          case BDEU -> "independent rows, equivalent sample size " + Text.number(settings.ess);
          case K2 -> "independent rows, one case added to each cell";
          case MLE -> "none; a row without cases is uniform";
        };
    if (settings.update != null && settings.method.sharesEvidence()) {
      text +=
          "; the means are the network's tables, each row worth "
              + Text.count(settings.update, "case");
    }
    if (!settings.priors.isEmpty()) {
      text += "; given for " + Text.count(settings.priors.size(), "table");
    }
    return "Prior (" + settings.method + "): " + text + ".";
  }

  private static String fixed(Settings settings) {
    return (settings.alpha == null || settings.update != null
            ? ""
            : ", with alpha = " + Text.number(settings.alpha))
        + (settings.pi == null ? "" : ", with pi = " + settings.pi);
  }

  static String adjustment(List<FittedTable> tables) {
    long adjusted = 0;
    long left = 0;
    Set<String> kinds = new TreeSet<>();
    for (FittedTable table : tables) {
      if (table.prior() instanceof TablePrior.Stated stated && table.inadmissibleRows() > 0) {
        if (stated.adjustment() == Adjustment.NONE) {
          left += table.inadmissibleRows();
        } else {
          adjusted += table.inadmissibleRows();
          kinds.add(String.valueOf(stated.adjustment()).toLowerCase(Locale.ROOT));
        }
      }
    }
    return Text.count((double) adjusted, "row")
        + " adjusted"
        + (kinds.isEmpty() ? "" : " (" + String.join(", ", kinds) + ")")
        + " for a linear estimate outside [0, 1]"
        + (left == 0 ? "" : "; " + Text.count((double) left, "such row") + " left unadjusted")
        + ".";
  }

  static Optional<String> approximation(Network network, List<FittedTable> tables) {
    List<String> names = new ArrayList<>();
    for (int v = 0; v < tables.size(); v++) {
      if (tables.get(v).isApproximate()) {
        names.add(network.variable(v).name());
      }
    }
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Solved iteratively: "
                + Text.list(names)
                + ". The row variances are approximate, and with them the smoothing, MSEs and"
                + " intervals.");
  }

  /** Reports the cells in which cases fell although the prior mean is exactly zero. */
  static List<String> contradictedZeros(Network network, List<FittedTable> tables) {
    List<String> warnings = new ArrayList<>();
    int found = 0;
    for (int v = 0; v < tables.size(); v++) {
      if (!(tables.get(v).prior() instanceof TablePrior.Stated stated)) {
        continue;
      }
      PriorMoments prior = stated.parts().get(0).prior().moments(Correlation.QUADRATIC);
      TableCounts counts = tables.get(v).counts();
      for (int row : counts.observedRows()) {
        for (int x = 0; x < counts.shape().states(); x++) {
          if (prior.mean(row, x) == 0 && counts.count(row, x) > 0 && ++found <= MOST_WARNINGS) {
            warnings.add(
                "the prior gives probability 0 to "
                    + cell(network, v, row, x)
                    + ", but the data has "
                    + Text.count(counts.count(row, x), "such case")
                    + "; it is no longer 0");
          }
        }
      }
    }
    if (found > MOST_WARNINGS) {
      warnings.add(
          "cases fell in "
              + Text.count(found - MOST_WARNINGS, "more cell")
              + " of prior probability 0");
    }
    return warnings;
  }

  private static String cell(Network network, int v, int row, int state) {
    Variable variable = network.variable(v);
    String own = Text.quote(variable.name()) + " = " + Text.quote(variable.states().get(state));
    return variable.parents().isEmpty()
        ? own
        : own + " given " + Text.printable(network.describeRow(v, row, ", "));
  }
}

package dd.prior.answers;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Table;
import dd.prior.beta.BetaInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One answer q = P(h | e) of a fitted network, with what its error rests on.
 *
 * <p>The delta method (Van Allen, Greiner and Hooper, 2001) gives q a variance, and so a Beta
 * distribution. That ignores the skew of a cell's posterior, which dominates where it has no cases.
 * So the cell that can move q furthest goes to its own bound, and the Beta distribution stands for
 * the rest: the two distances add in squares. A query for one cell thus has that cell's interval.
 */
final class AnswerError {
  private static final double ROUNDING = CellUse.ROUNDING;

  private final TableErrors errors;
  private final Again again;
  private final CellUse both;
  private final double q;
  private final Gradient gradient;
  private final double variance;

  /** The cells that can lower q most, and raise it most. */
  private @Nullable InfluentialCell lowering;

  private @Nullable InfluentialCell raising;

  /** For each table in which q rests wholly on cells without cases, the most used of them. */
  private final List<InfluentialCell> unseen = new ArrayList<>();

  private int movedRows;

  /**
   * A cell that moves q, with a rough guess of how far as its reach. If it rises by δ, and the rest
   * of its row falls in proportion, then q becomes q (1 + aδ)/(1 + bδ).
   */
  private record InfluentialCell(
      int variable, int row, int state, double a, double b, double reach) {}

  /** Answers again with another table for a variable, unless the evidence is then impossible. */
  interface Again {
    Optional<Double> with(int variable, Table table);
  }

  AnswerError(TableErrors errors, CellUse given, CellUse both, Again again) {
    this.again = again;
    this.both = both;
    this.errors = errors;
    q = Math.min(1, Math.exp(both.logProbability() - given.logProbability()));
    gradient = new Gradient(errors.network());
    both.tables().forEach((v, after) -> addTable(v, given.tables().get(v), after));
    variance = errors.variance(gradient);
  }

  /** A table that the evidence does not use has no part in the denominator. */
  private void addTable(int v, CellUse.@Nullable InTable before, CellUse.InTable after) {
    Table table = errors.network().table(v);
    TableCounts counts = errors.counts(v);
    int states = table.shape().states();
    CellUse.InTable all = usedByEither(before, after);
    boolean seen = false;
    InfluentialCell mostUsed = null;
    double mostUse = 0;
    int lastRow = -1;
    for (int i = 0; i < all.size; i++) {
      int row = all.cells[i] / states;
      int x = all.cells[i] % states;
      double theta = table.probability(row, x);
      double use = before == null ? all.uses[i] : after.of(all.cells[i]);
      double old = before == null ? 0 : after.shared ? before.of(all.cells[i]) : all.uses[i];
      double count = counts.count(row, x);
      seen |= use > 0 && count >= 0.5;
      if (Math.abs(use - old) <= ROUNDING * old) {
        continue;
      }
      gradient.add(v, row, x, q * (use - old) / theta);
      movedRows += row == lastRow ? 0 : 1;
      lastRow = row;
      if (use > 0 && theta < 1) {
        double a = use / theta - (after.rows[row] - use) / (1 - theta);
        double b = before == null ? 0 : old / theta - (before.rows[row] - old) / (1 - theta);
        // A rough reach is enough to pick a cell, and saves finding every cell's interval.
        double n = counts.rowCount(row);
        double reach = Math.sqrt(Math.min(count, n - count) + 1) / (n + 1);
        InfluentialCell up =
            new InfluentialCell(v, row, x, a, b, Math.abs(a - b) * Math.min(reach, 1 - theta));
        InfluentialCell down =
            new InfluentialCell(v, row, x, a, b, Math.abs(a - b) * Math.min(reach, theta));
        raising = stronger(raising, a > b ? up : down);
        lowering = stronger(lowering, a > b ? down : up);
        mostUsed = use > mostUse ? up : mostUsed;
        mostUse = Math.max(mostUse, use);
      }
    }
    if (!seen && mostUsed != null) {
      unseen.add(mostUsed);
    }
  }

  /** The evidence uses every cell that the answer does, unless later steps copy the table. */
  private static CellUse.InTable usedByEither(
      CellUse.@Nullable InTable before, CellUse.InTable after) {
    return before == null ? after : after.shared ? after.plus(before) : before;
  }

  private static InfluentialCell stronger(@Nullable InfluentialCell known, InfluentialCell other) {
    return known == null || other.reach > known.reach ? other : known;
  }

  /**
   * Returns the correlation of two answers' errors, from their variances and that of their
   * difference.
   */
  double correlation(AnswerError other) {
    if (variance == 0 || other.variance == 0) {
      return 0;
    }
    double ofDifference =
        errors.variance(new Gradient(errors.network()).add(1, gradient).add(-1, other.gradient));
    return Math.max(
        -1,
        Math.min(
            1,
            (variance + other.variance - ofDifference)
                / (2 * Math.sqrt(variance * other.variance))));
  }

  /** Returns q's interval. It reaches zero where q rests wholly on cells that may be zero. */
  Interval interval(double level) {
    Interval beta = BetaInterval.of(q, variance, q, level);
    boolean mayBeZero = unseen.stream().anyMatch(cell -> bounds(cell, level).lower() == 0);
    return BetaInterval.holding(
        mayBeZero ? 0 : q - distance(lowering, false, q - beta.lower(), level),
        q + distance(raising, true, beta.upper() - q, level),
        q);
  }

  private Interval bounds(InfluentialCell cell, double level) {
    return errors.interval(cell.variable, cell.row, cell.state, level);
  }

  /** Returns a table with a cell raised by δ, and the rest of its row lowered in proportion. */
  private Table moved(InfluentialCell cell, double delta) {
    Table table = errors.network().table(cell.variable);
    double theta = table.probability(cell.row, cell.state);
    double[] cells = table.toArray();
    for (int x = 0; x < table.shape().states(); x++) {
      int at = table.shape().cell(cell.row, x);
      cells[at] =
          Math.max(0, x == cell.state ? theta + delta : cells[at] * (1 - delta / (1 - theta)));
    }
    return Table.of(table.shape(), cells);
  }

  private double distance(
      @Nullable InfluentialCell cell, boolean upwards, double usual, double level) {
    // A row with a joint error cannot move alone.
    if (cell == null || (movedRows > 1 && errors.isJoint(cell.variable, cell.row))) {
      return usual;
    }

    Interval bounds = bounds(cell, level);
    double delta =
        (cell.a > cell.b == upwards ? bounds.upper() : bounds.lower())
            - errors.network().table(cell.variable).probability(cell.row, cell.state);
    // With the cell at its bound the evidence itself may be impossible, and q is then its limit.
    double move = q * (cell.a - cell.b) * delta / Math.max(ROUNDING, 1 + cell.b * delta);
    if (Objects.requireNonNull(both.tables().get(cell.variable)).shared) {
      // A forecast passes through the cell at every step, and so follows no such ratio.
      move = again.with(cell.variable, moved(cell, delta)).map(other -> other - q).orElse(move);
    }
    double rest =
        variance == 0 || (movedRows == 1 && errors.isJoint(cell.variable, cell.row))
            ? 0
            : 1
                - errors.variance(cell.variable, cell.row, cell.state, q * (cell.a - cell.b))
                    / variance;
    return Math.sqrt(move * move + (rest < ROUNDING ? 0 : rest * usual * usual));
  }
}

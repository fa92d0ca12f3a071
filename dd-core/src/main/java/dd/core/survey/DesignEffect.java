package dd.core.survey;

import dd.core.network.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How much the groups of its cases raise the variance of each row of one table.
 *
 * <p>Two correlations are estimated from the residuals about the rows' proportions: ρ, of two cases
 * that share a group and a row, and ρ′, of two that share only a group. A row of n cases then has
 *
 * <pre>1 + {ρ Σ_g n_gf (n_gf − 1) + ρ′ Σ_g n_gf (n_g − n_gf)} / n</pre>
 *
 * <p>The first sum is Kish's formula for that row. The second makes the table's totals vary as they
 * do between groups (Rao and Scott), which is what a marginal answer needs, and a row that borrows
 * from the others.
 */
public final class DesignEffect {
  /** With fewer comparisons between groups within rows, ρ is estimated without the parents. */
  private static final double FEWEST_COMPARISONS = 5;

  /** Each state weighs as in χ², one over its count plus this, so that a lone case cannot rule. */
  private static final double DAMPING = 5;

  private final int states;
  private final double[] counts;
  private final double[] totals;
  private final double[] stateWeights;

  /** By row, sums over its groups of: 1; n_gf²; n_gf (n_gf − 1); and that times n_gf. */
  private final double[] groupsIn;

  private final double[] squares;
  private final double[] pairs;
  private final double[] pairsBySize;

  /** Likewise: n_gf (n_g − n_gf); the squared residual; and the pairs whose states differ. */
  private final double[] otherRows;

  private final double[] squaredResiduals;
  private final double[] disagreeing;

  private double productsAcross;
  private double pairsAcross;
  private int groups;

  /** The lines of a table in the order of their groups, with -1 for a line that is in no cell. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Lines(int[] groups, int[] cells, double[] weights) {}

  private DesignEffect(int rows, int states, Lines lines) {
    this.states = states;
    counts = new double[rows * states];
    totals = new double[rows];
    stateWeights = new double[states];
    groupsIn = new double[rows];
    squares = new double[rows];
    pairs = new double[rows];
    pairsBySize = new double[rows];
    otherRows = new double[rows];
    squaredResiduals = new double[rows];
    disagreeing = new double[rows];
    for (int i = 0; i < lines.cells.length; i++) {
      if (lines.cells[i] >= 0) {
        counts[lines.cells[i]] += lines.weights[i];
        totals[lines.cells[i] / states] += lines.weights[i];
        stateWeights[lines.cells[i] % states] += lines.weights[i];
      }
    }
    Arrays.setAll(stateWeights, x -> 1 / (stateWeights[x] + DAMPING));
    Map<Integer, double[]> parts = new TreeMap<>();
    for (int i = 0; i < lines.cells.length; i++) {
      int cell = lines.cells[i];
      if (cell >= 0 && lines.weights[i] > 0) {
        parts.computeIfAbsent(cell / states, row -> new double[states])[cell % states] +=
            lines.weights[i];
      }
      if (i + 1 == lines.cells.length || lines.groups[i + 1] != lines.groups[i]) {
        addGroup(parts);
        parts.clear();
      }
    }
  }

  /** Returns each row's design effect, which is 1 or more. */
  public static double[] of(Shape shape, Lines lines) {
    DesignEffect table = new DesignEffect(shape.rows(), shape.states(), lines);
    DesignEffect judge = table;
    if (table.comparisons() < FEWEST_COMPARISONS && !hasGroupAsParent(shape, lines)) {
      int[] own =
          Arrays.stream(lines.cells).map(cell -> cell < 0 ? -1 : cell % shape.states()).toArray();
      judge = new DesignEffect(1, shape.states(), new Lines(lines.groups, own, lines.weights));
    }
    double within = cautious(judge.within(), judge.comparisons());
    double across = cautious(table.across(), table.groups - 1);
    double[] effects = new double[shape.rows()];
    Arrays.setAll(
        effects,
        row ->
            table.totals[row] == 0
                ? 1
                : 1
                    + (within * table.pairs[row] + across * table.otherRows[row])
                        / table.totals[row]);
    return effects;
  }

  /** Raises a correlation that rests on ν comparisons about as Student's t raises a variance. */
  private static double cautious(double correlation, double comparisons) {
    return correlation > 0 && comparisons > 0
        ? Math.min(1, correlation * (1 + 2.5 / comparisons))
        : 0;
  }

  /**
   * Returns whether some parent has no state in two groups, and so explains all that they share.
   */
  private static boolean hasGroupAsParent(Shape shape, Lines lines) {
    return IntStream.range(0, shape.parents())
        .anyMatch(
            w -> {
              Map<Integer, Integer> owners = new HashMap<>();
              return IntStream.range(0, lines.cells.length)
                  .filter(i -> lines.cells[i] >= 0 && lines.weights[i] > 0)
                  .allMatch(
                      i ->
                          owners.computeIfAbsent(
                                  shape.parentState(lines.cells[i] / shape.states(), w),
                                  state -> lines.groups[i])
                              == lines.groups[i]);
            });
  }

  private void addGroup(Map<Integer, double[]> parts) {
    double size = parts.values().stream().mapToDouble(DesignEffect::total).sum();
    double[] residuals = new double[states];
    double free = 0;
    for (Map.Entry<Integer, double[]> part : parts.entrySet()) {
      int row = part.getKey();
      double n = total(part.getValue());
      for (int x = 0; x < states; x++) {
        double residual = part.getValue()[x] - n * counts[row * states + x] / totals[row];
        productsAcross += 2 * stateWeights[x] * residual * residuals[x];
        residuals[x] += residual;
        squaredResiduals[row] += stateWeights[x] * residual * residual;
      }
      // A residual shrinks by its group's share of the row.
      double own = n * (1 - n / totals[row]);
      pairsAcross += 2 * own * free;
      free += own;
      addPart(row, part.getValue(), size);
    }
    groups += size > 0 ? 1 : 0;
  }

  private void addPart(int row, double[] part, double groupSize) {
    double n = total(part);
    double own = Math.max(0, n * (n - 1));
    groupsIn[row] += 1;
    squares[row] += n * n;
    pairs[row] += own;
    pairsBySize[row] += own * n;
    otherRows[row] += n * (groupSize - n);
    disagreeing[row] += disagreements(part);
  }

  private static double total(double[] part) {
    double total = 0;
    for (double count : part) {
      total += count;
    }
    return total;
  }

  /** Counts the ordered pairs of cases whose states differ. */
  private double disagreements(double[] part) {
    double n = total(part);
    double count = 0;
    for (int x = 0; x < states; x++) {
      count += stateWeights[x] * part[x] * (n - part[x]);
    }
    return count;
  }

  private double disagreements(int row) {
    return disagreements(Arrays.copyOfRange(counts, row * states, (row + 1) * states));
  }

  /** Returns a case's variance in a row, from pairs in different groups, which ρ does not bias. */
  private double variance(int row) {
    return (disagreements(row) - disagreeing[row]) / (totals[row] * totals[row] - squares[row]);
  }

  /** Returns the rows in which groups can be compared. */
  private IntStream shared() {
    return IntStream.range(0, totals.length)
        .filter(
            row ->
                groupsIn[row] > 1 && totals[row] > 1 && totals[row] * totals[row] > squares[row]);
  }

  private double comparisons() {
    return shared().filter(row -> pairs[row] > 0).mapToDouble(row -> groupsIn[row] - 1).sum();
  }

  /**
   * Estimates ρ by moments: the groups' squared residuals, less what dealing each row's cases at
   * random would give, over what that excess would be if ρ were 1.
   */
  private double within() {
    double excess = 0;
    double most = 0;
    for (int row : shared().filter(f -> pairs[f] > 0).toArray()) {
      double n = totals[row];
      double perPair = (n - squares[row] / n) / (n * (n - 1));
      excess += squaredResiduals[row] - perPair * disagreements(row);
      most +=
          variance(row)
              * (pairs[row] * (1 + squares[row] / (n * n) + perPair) - 2 * pairsBySize[row] / n);
    }
    return most > 0 ? excess / most : 0;
  }

  /** Estimates ρ′ from the products of a group's residuals in different rows. */
  private double across() {
    double variance =
        shared().mapToDouble(row -> totals[row] * variance(row)).sum()
            / shared().mapToDouble(row -> totals[row]).sum();
    return variance * pairsAcross > 0 ? productsAcross / (variance * pairsAcross) : 0;
  }
}

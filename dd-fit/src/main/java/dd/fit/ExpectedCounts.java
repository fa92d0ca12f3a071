package dd.fit;

import dd.core.data.Cases;
import dd.core.data.TableCounts;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.support.Parallel;
import java.util.List;

/**
 * The counts that the cases are expected to have, given their observed cells and the current
 * tables, and how much information those counts really hold. A table counts nothing from a case in
 * which its variable and all that descends from it are missing, since such a case says nothing of
 * the table.
 */
final class ExpectedCounts {
  /** Cases are summed in runs of fixed length, so that the sums do not depend on the threads. */
  private static final int RUNS = 16;

  private final Network network;
  private final Inference inference;
  private final double[][] cells;

  /** By row: the squared scores of the observed cells, and what complete cases would have given. */
  private final double[][] observedScores;

  private final double[][] completeScores;
  private double impossible;

  private ExpectedCounts(Network network, Inference inference) {
    this.network = network;
    this.inference = inference;
    cells = new double[network.size()][];
    observedScores = new double[network.size()][];
    completeScores = new double[network.size()][];
    for (int v = 0; v < cells.length; v++) {
      cells[v] = new double[network.shape(v).cells()];
      observedScores[v] = new double[network.shape(v).rows()];
      completeScores[v] = new double[network.shape(v).rows()];
    }
  }

  static ExpectedCounts of(Network network, Cases cases, int threads) {
    Inference inference = Inference.of(network);
    List<ExpectedCounts> runs =
        Parallel.map(
            threads,
            RUNS,
            run -> {
              ExpectedCounts sums = new ExpectedCounts(network, inference);
              for (int i = run; i < cases.size(); i += RUNS) {
                sums.add(cases.states(i), cases.weight(i));
              }
              return sums;
            });
    ExpectedCounts total = runs.get(0);
    for (ExpectedCounts run : runs.subList(1, RUNS)) {
      addTo(total.cells, run.cells);
      addTo(total.observedScores, run.observedScores);
      addTo(total.completeScores, run.completeScores);
      total.impossible += run.impossible;
    }
    return total;
  }

  private static void addTo(double[][] sums, double[][] terms) {
    for (int v = 0; v < sums.length; v++) {
      for (int i = 0; i < sums[v].length; i++) {
        sums[v][i] += terms[v][i];
      }
    }
  }

  private void add(int[] states, double weight) {
    if (weight == 0) {
      return;
    }
    CaseRows rows = new CaseRows(weight);
    if (inference.visitCells(states, new int[0], rows) == Double.NEGATIVE_INFINITY) {
      // The tables cannot fill in a case that they rule out, so only its whole families count.
      impossible += weight;
      for (int v = 0; v < cells.length; v++) {
        int cell = network.cell(v, states);
        if (cell >= 0) {
          rows.visit(v, cell, 1);
        }
      }
    }
    rows.finishRow();
  }

  /** Takes the cells of one case, which arrive row by row. */
  private final class CaseRows implements Inference.CellVisitor {
    private final double weight;
    private int variable = -1;
    private int row;
    private double[] posterior = new double[0];

    CaseRows(double weight) {
      this.weight = weight;
    }

    @Override
    public void visit(int v, int cell, double probability) {
      int states = network.shape(v).states();
      if (v != variable || cell / states != row) {
        finishRow();
        variable = v;
        row = cell / states;
        posterior = new double[states];
      }
      posterior[cell % states] = probability;
      cells[v][cell] += weight * probability;
    }

    /** A complete case in state x has the score e_x − θ; an incomplete one, its expectation. */
    void finishRow() {
      if (variable < 0) {
        return;
      }
      double[] theta = network.table(variable).row(row);
      double mass = 0;
      double squares = 0;
      for (int x = 0; x < theta.length; x++) {
        mass += posterior[x];
        squares += theta[x] * theta[x];
      }
      for (int x = 0; x < theta.length; x++) {
        double score = posterior[x] - mass * theta[x];
        observedScores[variable][row] += weight * score * score;
        completeScores[variable][row] += weight * posterior[x] * (1 - 2 * theta[x] + squares);
      }
    }
  }

  TableCounts table(int v) {
    return TableCounts.of(network.shape(v), cells[v]);
  }

  /** Returns the counts, each row scaled to the share of its information that was observed. */
  TableCounts information(int v) {
    double[] scaled = cells[v].clone();
    int states = network.shape(v).states();
    for (int cell = 0; cell < scaled.length; cell++) {
      double complete = completeScores[v][cell / states];
      scaled[cell] *= complete > 0 ? Math.min(1, observedScores[v][cell / states] / complete) : 1;
    }
    return TableCounts.of(network.shape(v), scaled);
  }

  /** Returns the weight of the cases that the tables rule out. */
  double impossible() {
    return impossible;
  }
}

package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.core.support.Progressing;
import dd.core.support.Text;
import dd.fit.dirichlet.Mixing;
import dd.fit.dirichlet.RowMixture;
import dd.prior.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The exact average over all decision trees on a table's parents. A context is a leaf, or splits on
 * any free parent. One pass up the contexts gives each one's evidence, and one pass down its chance
 * of being a leaf.
 */
final class TreeAverage implements FittedModel {
  private static final int MOST_RULES = 24;

  private final Model.Tree model;
  private final TreeContexts contexts;
  private final int states;

  /**
   * By context: its counts, its log-likelihood as a leaf and under all trees, and its posterior as
   * a leaf.
   */
  private final double[][] counts;

  private final double[] logLeaf;
  private final double[] logTrees;
  private final double[][] means;
  private final double[][] variances;

  /** By context, the probability that the tree has it as a leaf. */
  private final double[] leaves;

  TreeAverage(Model.Tree model, TreeContexts contexts, TableCounts table) {
    this.model = model;
    this.contexts = contexts;
    states = table.shape().states();
    counts = contexts.sums(table.toArray());
    logLeaf = new double[contexts.size];
    logTrees = new double[contexts.size];
    leaves = new double[contexts.size];
    means = new double[contexts.size][];
    variances = new double[contexts.size][];
    RowMixture mixture = new RowMixture(model.leaves(), states);
    double[] emptyMeans = new double[states];
    double[] emptyVariances = new double[states];
    mixture.update(new double[states]);
    mixture.moments(emptyMeans, emptyVariances);
    for (int c = 0; c < contexts.size; c++) {
      Progressing.tick(c);
      boolean empty = counts[c].length == 0;
      means[c] = empty ? emptyMeans : new double[states];
      variances[c] = empty ? emptyVariances : new double[states];
      if (!empty) {
        logLeaf[c] = mixture.update(counts[c]) - RowMixture.constant(counts[c]);
        mixture.moments(means[c], variances[c]);
      }
    }
    passUp();
    passDown();
  }

  /** Returns the log-likelihood of the counts under the prior over trees. */
  double logEvidence() {
    return logTrees[0];
  }

  /**
   * Returns the logarithms of prior times likelihood for each split of a context, and last for the
   * leaf.
   */
  private double[] choices(TreeContexts.Group group, int context, double[] below) {
    int splits = group.splits.size();
    double[] logs = new double[splits + 1];
    logs[splits] = logLeaf[context] + (splits == 0 ? 0 : Math.log(1 - model.split()));
    double logSplit = Math.log(model.split() / splits);
    for (int split = 0; split < splits; split++) {
      logs[split] = logSplit;
      for (int x = 0; x < contexts.branches(group, split); x++) {
        logs[split] += below[contexts.child(group, context, split, x)];
      }
    }
    return logs;
  }

  private void passUp() {
    for (int g = contexts.groups.size() - 1; g >= 0; g--) {
      Progressing.tick();
      TreeContexts.Group group = contexts.groups.get(g);
      for (int c = group.offset; c < group.offset + group.size; c++) {
        logTrees[c] = counts[c].length == 0 ? 0 : Mixing.logSum(choices(group, c, logTrees));
      }
    }
  }

  /** Below a context without cases every leaf is the prior, so it is taken for one. */
  private void passDown() {
    leaves[0] = 1;
    for (TreeContexts.Group group : contexts.groups) {
      Progressing.tick();
      for (int c = group.offset; c < group.offset + group.size; c++) {
        double reached = leaves[c];
        if (counts[c].length == 0 || reached == 0) {
          continue;
        }
        double[] logs = choices(group, c, logTrees);
        double[] shares = Mixing.shares(logs);
        leaves[c] = reached * shares[logs.length - 1];
        for (int split = 0; split < logs.length - 1; split++) {
          for (int x = 0; x < contexts.branches(group, split); x++) {
            leaves[contexts.child(group, c, split, x)] += reached * shares[split];
          }
        }
      }
    }
  }

  @Override
  public double[] row(int row) {
    int[] given = contexts.given(row);
    double[] sum = new double[states];
    for (TreeContexts.Group group : contexts.groups) {
      int c = group.of(given);
      for (int x = 0; leaves[c] > 0 && x < states; x++) {
        sum[x] += leaves[c] * means[c][x];
      }
    }
    return sum;
  }

  @Override
  public double[] variances(int row) {
    int[] given = contexts.given(row);
    double[] mean = row(row);
    double[] sum = new double[states];
    for (TreeContexts.Group group : contexts.groups) {
      int c = group.of(given);
      for (int x = 0; x < states; x++) {
        sum[x] += leaves[c] * (variances[c][x] + (means[c][x] - mean[x]) * (means[c][x] - mean[x]));
      }
    }
    return sum;
  }

  /**
   * Within a tree the leaves are independent; between trees, the law of total variance goes up the
   * contexts.
   */
  @Override
  public double variance(double[] gradient) {
    double[][] sums = contexts.sums(gradient);
    double[] expected = new double[contexts.size];
    double[] spread = new double[contexts.size];
    for (int g = contexts.groups.size() - 1; g >= 0; g--) {
      TreeContexts.Group group = contexts.groups.get(g);
      for (int c = group.offset; c < group.offset + group.size; c++) {
        if (sums[c].length > 0) {
          combine(group, c, sums[c], expected, spread);
        }
      }
    }
    return spread[0];
  }

  private void combine(
      TreeContexts.Group group, int c, double[] gradient, double[] expected, double[] spread) {
    double[] shares = Mixing.shares(choices(group, c, logTrees));
    int leaf = shares.length - 1;
    double[] values = new double[shares.length];
    double[] within = new double[shares.length];
    for (int x = 0; x < states; x++) {
      values[leaf] += gradient[x] * means[c][x];
    }
    for (int x = 0; x < states; x++) {
      within[leaf] +=
          means[c][x] >= 1
              ? 0
              : variances[c][x] / (1 - means[c][x]) * Math.pow(gradient[x] - values[leaf], 2);
    }
    for (int split = 0; split < leaf; split++) {
      for (int x = 0; x < contexts.branches(group, split); x++) {
        values[split] += expected[contexts.child(group, c, split, x)];
        within[split] += spread[contexts.child(group, c, split, x)];
      }
    }
    for (int j = 0; j <= leaf; j++) {
      expected[c] += shares[j] * values[j];
    }
    for (int j = 0; j <= leaf; j++) {
      spread[c] += shares[j] * (within[j] + Math.pow(values[j] - expected[c], 2));
    }
  }

  @Override
  public FittedModel refit(TableCounts table) {
    return new TreeAverage(model, contexts, table);
  }

  @Override
  public List<String> describe(Network network, int variable) {
    double[] best = new double[contexts.size];
    for (int g = contexts.groups.size() - 1; g >= 0; g--) {
      TreeContexts.Group group = contexts.groups.get(g);
      for (int c = group.offset; c < group.offset + group.size; c++) {
        best[c] = Arrays.stream(choices(group, c, best)).max().orElseThrow();
      }
    }
    List<String> rules = new ArrayList<>();
    addRules(contexts.groups.get(0), 0, "", best, new ModelWording(network, variable), rules);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "The likeliest tree"
                    + (contexts.limited ? " of depth up to " + contexts.depth : "")
                    + ", with "
                    + Text.count(rules.size(), "rule")
                    + ":"));
    lines.addAll(ModelWording.some(rules, MOST_RULES));
    return lines;
  }

  private void addRules(
      TreeContexts.Group group,
      int c,
      String condition,
      double[] best,
      ModelWording words,
      List<String> rules) {
    double[] logs = choices(group, c, best);
    int split = Prediction.mostProbable(logs);
    if (logs[split] <= logs[logs.length - 1]) {
      rules.add(
          "  "
              + (condition.isEmpty() ? "always" : "if " + condition)
              + ": "
              + (counts[c].length == 0
                  ? "no cases"
                  : words.distribution(means[c])
                      + " ("
                      + Text.count(Arrays.stream(counts[c]).sum(), "case")
                      + ")"));
      return;
    }
    for (int x = 0; x < contexts.branches(group, split); x++) {
      addRules(
          group.splits.get(split),
          contexts.child(group, c, split, x),
          (condition.isEmpty() ? "" : condition + " and ")
              + words.parent(contexts.parent(group, split), x),
          best,
          words,
          rules);
    }
  }
}

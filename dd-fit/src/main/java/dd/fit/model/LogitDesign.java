package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The effects of a table's multinomial logit. Each is the product of a contrast over the variable's
 * states and one over no, one or two parents. The first contrast is a trend along ordered states,
 * and a large table keeps the smoothest. Immutable.
 */
final class LogitDesign {
  /** The kinds of effect, in the order of their variances. */
  private enum Kind {
    INTERCEPT,
    COMMON_TREND,
    TREND,
    SMOOTH,
    PARENTS,
    PAIRS
  }

  /** In place of a parent: the sum over all of them. */
  private static final int ALL = -2;

  /** A Newton step costs the square of the effects for each row. */
  private static final int MOST_EFFECTS = 120;

  private static final int MOST_CONTRASTS = 12;

  /** How much rougher an effect of two parents counts than one of a single parent. */
  private static final int PAIR_ROUGHNESS = 8;

  final Shape shape;

  /** The contrasts over the variable's states, as {@code [contrast][state]}. */
  final double[][] contrasts;

  /** By effect: its contrast over the states, and its kind. */
  final int[] contrast;

  final int[] kind;

  private final List<Effect> effects;
  private final double[][][] parentContrasts;

  /** Parent −1 stands for none; j and i are the parents' contrasts, and k the variable's. */
  private record Effect(int w, int j, int u, int i, int k) {
    int roughness() {
      return w < 0 ? 0 : (j + 1) * (k + 1) * (u < 0 ? 1 : PAIR_ROUGHNESS * (i + 1));
    }

    Kind kind() {
      if (w < 0) {
        return w == ALL ? Kind.COMMON_TREND : Kind.INTERCEPT;
      }
      return u >= 0
          ? Kind.PAIRS
          : roughness() == 1 ? Kind.TREND : j < 2 && k < 2 ? Kind.SMOOTH : Kind.PARENTS;
    }
  }

  LogitDesign(Shape shape) {
    this(shape, MOST_EFFECTS, true);
  }

  /** Returns the effects of single parents alone, with at most so many contrasts of each. */
  static LogitDesign ofMainEffects(Shape shape, int most) {
    return new LogitDesign(shape, Math.min(most, MOST_EFFECTS), false);
  }

  private LogitDesign(Shape shape, int mostOfParent, boolean joint) {
    this.shape = shape;
    contrasts = contrasts(shape.states(), MOST_CONTRASTS);
    parentContrasts = new double[shape.parents()][][];
    Arrays.setAll(parentContrasts, w -> contrasts(shape.parentStates(w), mostOfParent));
    List<Effect> all = new ArrayList<>();
    for (int k = 0; k < contrasts.length; k++) {
      all.add(new Effect(-1, 0, -1, 0, k));
      for (int w = 0; w < shape.parents(); w++) {
        for (int j = 0; j < parentContrasts[w].length; j++) {
          all.add(new Effect(w, j, -1, 0, k));
          if (joint) {
            addPairs(all, w, j, k);
          }
        }
      }
    }
    if (joint && shape.parents() > 1 && contrasts.length > 0) {
      all.add(new Effect(ALL, 0, -1, 0, 0));
    }
    effects =
        all.stream()
            .sorted(Comparator.comparingInt(Effect::roughness))
            .limit(MOST_EFFECTS)
            .toList();
    contrast = effects.stream().mapToInt(Effect::k).toArray();
    kind = effects.stream().mapToInt(e -> List.of(Kind.values()).indexOf(e.kind())).toArray();
  }

  /** With two parents a pair is the row itself, which has an effect already. */
  private void addPairs(List<Effect> all, int w, int j, int k) {
    for (int u = 0; u < w && shape.parents() > 2; u++) {
      for (int i = 0;
          i < parentContrasts[u].length && (i + 1) * (j + 1) * (k + 1) <= MOST_CONTRASTS;
          i++) {
        all.add(new Effect(w, j, u, i, k));
      }
    }
  }

  /**
   * Returns the first orthonormal contrasts over some states: a line, a parabola, and then ever
   * faster cosines.
   */
  private static double[][] contrasts(int states, int most) {
    double[][] basis = new double[Math.min(most + 1, states)][states];
    for (int k = 0; k < basis.length; k++) {
      double[] next = basis[k];
      for (int x = 0; x < states; x++) {
        double place = (x + 0.5) / states;
        next[x] = k < 3 ? Math.pow(place, k) : Math.cos(Math.PI * k * place);
      }
      for (int earlier = 0; earlier < k; earlier++) {
        add(next, -Cholesky.dot(next, basis[earlier]), basis[earlier], 0);
      }
      double length = Math.sqrt(Cholesky.dot(next, next));
      Arrays.setAll(next, x -> next[x] / length);
    }
    return Arrays.copyOfRange(basis, 1, basis.length);
  }

  private double factor(int w, int j, int row) {
    if (w != ALL) {
      return w < 0 ? 1 : parentContrasts[w][j][shape.parentState(row, w)];
    }
    return IntStream.range(0, shape.parents())
        .filter(each -> shape.parentStates(each) > 1)
        .mapToDouble(each -> factor(each, 0, row))
        .sum();
  }

  int size() {
    return effects.size();
  }

  /** Returns each effect's factor from the parents' states in a row. */
  double[] features(int row) {
    double[] features = new double[effects.size()];
    for (int p = 0; p < features.length; p++) {
      Effect e = effects.get(p);
      features[p] = factor(e.w, e.j, row) * factor(e.u, e.i, row);
    }
    return features;
  }

  /** Returns X β for a row: what the effects add to each state's logit. */
  double[] logits(double[] features, double[] beta) {
    double[] sums = new double[contrasts.length];
    for (int p = 0; p < beta.length; p++) {
      sums[contrast[p]] += features[p] * beta[p];
    }
    double[] logits = new double[shape.states()];
    Cholesky.addRows(logits, contrasts, 0, sums.length, sums, logits.length);
    return logits;
  }

  /** Returns a vector over the states in terms of the contrasts. */
  double[] project(double[] vector) {
    double[] projected = new double[contrasts.length];
    for (int k = 0; k < projected.length; k++) {
      for (int x = 0; x < vector.length; x++) {
        projected[k] += contrasts[k][x] * vector[x];
      }
    }
    return projected;
  }

  /** Adds Xᵀ v for a row to a sum. */
  void addTransposed(double[] sum, double[] features, double[] vector) {
    double[] projected = project(vector);
    for (int p = 0; p < sum.length; p++) {
      sum[p] += features[p] * projected[contrast[p]];
    }
  }

  /** Adds Xᵀ M X for a row to an upper triangle, given M in terms of the contrasts. */
  void addQuadratic(double[][] sum, double[] features, double[][] matrix) {
    double[][] spread = new double[contrasts.length][features.length];
    for (int k = 0; k < spread.length; k++) {
      for (int q = 0; q < features.length; q++) {
        spread[k][q] = matrix[k][contrast[q]] * features[q];
      }
    }
    for (int p = 0; p < features.length; p++) {
      add(sum[p], features[p], spread[contrast[p]], p);
    }
  }

  private static void add(double[] target, double factor, double[] row, int from) {
    for (int q = from; q < target.length; q++) {
      target[q] += factor * row[q];
    }
  }

  /**
   * Returns the part of the states' log frequencies that the contrasts leave out, which stays
   * fixed.
   */
  double[] offsets(TableCounts counts) {
    double[] logs = new double[shape.states()];
    if (contrasts.length == logs.length - 1) {
      return logs;
    }
    double[] cells = counts.toArray();
    for (int cell = 0; cell < cells.length; cell++) {
      logs[cell % logs.length] += cells[cell];
    }
    Arrays.setAll(logs, x -> Math.log(logs[x] + 1));
    Cholesky.addRows(
        logs,
        contrasts,
        0,
        contrasts.length,
        Arrays.stream(project(logs)).map(part -> -part).toArray(),
        logs.length);
    return logs;
  }
}

package dd.prior.answers;

import dd.core.inference.Interval;
import dd.core.support.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The joint distribution of a target X and a finding F, with F fastest. Immutable.
 *
 * <p>With p a cell and m the product of its margins, the deviance residual is r = ±√(p ln(p/m) − p
 * + m), and the information is |r|². Unlike the information, r has a gradient at independence, so
 * errors are found for r: along it, and across it.
 */
final class Dependence {
  /** Beyond this many directions across r, a random few stand for all. */
  private static final int MOST_ACROSS = 5;

  /** A residual below this is rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[] joint;
  private final double[] target;
  private final double[] finding;
  private final double[] residuals;

  Dependence(double[] joint, int findingStates) {
    this.joint = joint;
    target = new double[joint.length / findingStates];
    finding = new double[findingStates];
    for (int cell = 0; cell < joint.length; cell++) {
      target[cell / findingStates] += joint[cell];
      finding[cell % findingStates] += joint[cell];
    }
    residuals = IntStream.range(0, joint.length).mapToDouble(this::residual).toArray();
  }

  private double product(int cell) {
    return target[cell / finding.length] * finding[cell % finding.length];
  }

  private double residual(int cell) {
    double m = product(cell);
    if (m == 0 || joint[cell] == 0) {
      return -Math.sqrt(m);
    }
    double ratio = joint[cell] / m;
    double d = ratio - 1;
    double deviance = Math.abs(d) < 1e-5 ? d * d / 2 * (1 - d / 3) : ratio * Math.log(ratio) - d;
    return Math.abs(d) < ROUNDING ? 0 : Math.copySign(Math.sqrt(m * deviance), d);
  }

  /** Returns the mutual information, in nats. */
  double information() {
    return Cholesky.dot(residuals, residuals);
  }

  /** Returns the most information that tables with these numbers of states could give. */
  double ceiling() {
    return Math.log(Math.min(target.length, finding.length));
  }

  /** Returns, for each state of the target, its least and most probability after a finding. */
  List<Interval> ranges() {
    return IntStream.range(0, target.length)
        .mapToObj(
            x ->
                IntStream.range(0, finding.length)
                    .filter(f -> finding[f] > 0)
                    .mapToDouble(f -> joint[x * finding.length + f] / finding[f])
                    .summaryStatistics())
        .map(all -> new Interval(all.getMin(), all.getMax()))
        .toList();
  }

  /** Returns the number of ways in which the two can depart from independence. */
  int degreesOfFreedom() {
    return (possible(target) - 1) * (possible(finding) - 1);
  }

  int probeCount() {
    return Math.min(degreesOfFreedom(), 1 + MOST_ACROSS);
  }

  private static int possible(double[] margin) {
    return (int) Arrays.stream(margin).filter(p -> p > 0).count();
  }

  /**
   * Returns the derivatives, by the cells, of r's components: first that along r, and then some
   * across it. There are no more than the degrees of freedom.
   */
  List<double[]> probes() {
    SplittableRandom random = new SplittableRandom(joint.length);
    List<double[]> basis = new ArrayList<>();
    while (basis.size() < probeCount()) {
      double[] next =
          interaction(
              basis.isEmpty() && information() > 0
                  ? residuals
                  : random.doubles(joint.length, -1, 1).toArray());
      for (double[] earlier : basis) {
        double overlap = Cholesky.dot(earlier, next);
        Arrays.setAll(next, cell -> next[cell] - overlap * earlier[cell]);
      }
      basis.add(unit(next));
    }
    if (!basis.isEmpty() && information() > 0) {
      basis.set(0, unit(residuals));
    }
    return basis.stream().map(this::slopes).toList();
  }

  private static double[] unit(double[] vector) {
    double length = Math.sqrt(Cholesky.dot(vector, vector));
    return Arrays.stream(vector).map(entry -> length > 0 ? entry / length : 0).toArray();
  }

  /** Returns the part of a direction that leaves both margins as they are. */
  private double[] interaction(double[] direction) {
    int states = finding.length;
    double[] byTarget = new double[target.length];
    double[] byFinding = new double[states];
    double whole = 0;
    for (int cell = 0; cell < joint.length; cell++) {
      double change = direction[cell] * Math.sqrt(product(cell));
      byTarget[cell / states] += change;
      byFinding[cell % states] += change;
      whole += change;
    }
    double[] rest = new double[joint.length];
    for (int cell = 0; cell < joint.length; cell++) {
      int x = cell / states;
      int f = cell % states;
      if (product(cell) > 0) {
        rest[cell] =
            direction[cell]
                - Math.sqrt(product(cell))
                    * (byTarget[x] / target[x] + byFinding[f] / finding[f] - whole);
      }
    }
    return rest;
  }

  /** Returns the derivative of uᵀr by each cell, which also moves r through the margins. */
  private double[] slopes(double[] u) {
    int states = finding.length;
    double[] slopes = new double[joint.length];
    double[] byTarget = new double[target.length];
    double[] byFinding = new double[states];
    for (int cell = 0; cell < joint.length; cell++) {
      double m = product(cell);
      if (m > 0) {
        double ratio = joint[cell] / m;
        double r = residuals[cell];
        double byProduct = r == 0 ? -1 / Math.sqrt(2 * m) : (1 - ratio) / (2 * r);
        slopes[cell] = ratio == 0 ? 0 : u[cell] * (r == 0 ? -byProduct : Math.log(ratio) / (2 * r));
        byTarget[cell / states] += u[cell] * byProduct * finding[cell % states];
        byFinding[cell % states] += u[cell] * byProduct * target[cell / states];
      }
    }
    Arrays.setAll(
        slopes, cell -> slopes[cell] + byTarget[cell / states] + byFinding[cell % states]);
    return slopes;
  }
}

package dd.fit.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected scores come from refitting without each case, by a dense solve for its row. */
class LeaveOneOutTest {
  /** The child is the first variable, and all the others are its parents. */
  private static Cases random(SplittableRandom random, int lines) {
    List<Variable> variables = new ArrayList<>();
    for (int v = random.nextInt(2, 6); v > 0; v--) {
      List<String> states =
          IntStream.range(0, random.nextInt(2, 5)).mapToObj(x -> "s" + x).toList();
      variables.add(Variable.of(Simulated.name(variables.size()), states, List.of()));
    }
    Cases.Builder cases = Cases.builder(Network.of("", variables));
    for (int i = 0; i < lines; i++) {
      int[] line = variables.stream().mapToInt(v -> random.nextInt(v.states().size())).toArray();
      line[0] = random.nextBoolean() ? line[0] : line[1] % 2;
      line[random.nextInt(line.length)] -= random.nextInt(10) == 0 ? 9 : 0;
      cases.add(Arrays.stream(line).map(x -> Math.max(-1, x)).toArray(), random.nextInt(1, 4));
    }
    return cases.build();
  }

  private static Tally tally(Cases cases) {
    return Observations.of(cases).tally(0, Parents.of(IntStream.range(1, cases.network().size())));
  }

  @Test
  void equalsRefitsWithoutEachCase() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      Cases cases = random(random, random.nextInt(1, 30));
      double best = Double.NEGATIVE_INFINITY;
      for (int prior = 0; prior < LeaveOneOut.PRIORS.size(); prior++) {
        double expected = refits(cases, LeaveOneOut.PRIORS.get(prior));
        assertEquals(expected, LeaveOneOut.under(prior, tally(cases)), 1e-9);
        best = Math.max(best, expected);
      }
      assertEquals(best, LeaveOneOut.best(tally(cases)).score(), 1e-5);
    }
  }

  /** The prior's mean of the other states is that without one case, and so not quite exact. */
  @Test
  void leavesASurveysLineOutWhole() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 10; trial++) {
      Cases cases =
          random(random, 60)
              .withWeights(random.doubles(60, 0, 3).map(Math::exp).toArray())
              .asSample();
      assertEquals(
          refits(cases, LeaveOneOut.PRIORS.get(2)), LeaveOneOut.under(2, tally(cases)), 0.2);
    }
  }

  @Test
  void countsANeighbourAsAPassOverTheLinesDoes() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 100; trial++) {
      Observations gappy = Observations.of(random(random, 40));
      int size = gappy.variables();
      Observations data =
          gappy.completed(IntStream.range(0, size).mapToObj(gappy::column).toArray(int[][]::new));
      Crosstabs crosstabs = data.crosstabs().orElseThrow();
      Parents present = Parents.of(random.ints(random.nextInt(4), 1, size));
      Parents near =
          Parents.of(
              IntStream.concat(
                  present.stream().filter(u -> random.nextInt(4) > 0), random.ints(1, 1, size)));
      crosstabs.moveTo(0, present);
      assertEquals(
          LeaveOneOut.best(data.tally(0, near)).score(),
          LeaveOneOut.best(crosstabs.tally(0, near)).score(),
          1e-9);
    }
  }

  @Test
  void givesARootJeffreysPrior() {
    Cases cases =
        Cases.builder(Simulated.empty(1)).add(new int[] {0}, 3).add(new int[] {1}, 1).build();
    assertEquals(
        3 * Math.log(2.5 / 4) + Math.log(0.5 / 4), LeaveOneOut.best(tally(cases)).score(), 1e-12);
  }

  private static double refits(Cases cases, LeaveOneOut.Prior prior) {
    int states = cases.network().shape(0).states();
    int[] complete =
        IntStream.range(0, cases.size())
            .filter(i -> Arrays.stream(cases.states(i)).allMatch(x -> x >= 0))
            .toArray();
    double score = 0;
    for (int out : complete) {
      Map<List<Integer>, double[]> rows = new LinkedHashMap<>();
      for (int i : complete) {
        double leaving = cases.isSample() ? cases.weight(i) : 1;
        rows.computeIfAbsent(row(cases, i), key -> new double[states])[cases.states(i)[0]] +=
            cases.weight(i) - (i == out ? leaving : 0);
      }
      score +=
          cases.weight(out)
              * Math.log(estimate(rows, row(cases, out), prior)[cases.states(out)[0]]);
    }
    return score;
  }

  private static List<Integer> row(Cases cases, int i) {
    return Arrays.stream(cases.states(i)).skip(1).boxed().toList();
  }

  private static double sum(double[] counts) {
    return Arrays.stream(counts).sum();
  }

  private static double correlation(List<Integer> f, List<Integer> g, LeaveOneOut.Prior prior) {
    double alike =
        IntStream.range(0, f.size()).filter(w -> f.get(w).equals(g.get(w))).count()
            / (double) f.size();
    return alike == 1
        ? 1
        : (1 - prior.own()) * (LeaveOneOut.COMMON + (1 - LeaveOneOut.COMMON) * alike);
  }

  /** c = μ + r K⁻¹ (p − μ) and v = 1 − r K⁻¹ r, with K = R + diag(α/n) over the other rows. */
  private static double[] estimate(
      Map<List<Integer>, double[]> rows, List<Integer> row, LeaveOneOut.Prior prior) {
    double[] own = Objects.requireNonNull(rows.get(row));
    double alpha = prior.alpha() * Math.sqrt(own.length);
    double[] mu = new double[own.length];
    Arrays.setAll(mu, x -> 0.5 + rows.values().stream().mapToDouble(counts -> counts[x]).sum());
    normalise(mu);
    List<Map.Entry<List<Integer>, double[]>> others =
        rows.entrySet().stream().filter(entry -> !entry.getKey().equals(row)).toList();
    double[][] system = new double[others.size()][];
    for (int g = 0; g < system.length; g++) {
      List<Integer> other = others.get(g).getKey();
      system[g] = others.stream().mapToDouble(h -> correlation(other, h.getKey(), prior)).toArray();
      system[g][g] += alpha / sum(others.get(g).getValue());
    }
    double[] r = others.stream().mapToDouble(g -> correlation(row, g.getKey(), prior)).toArray();
    double[] weights =
        Arrays.stream(Cholesky.of(system).inverse())
            .mapToDouble(line -> Cholesky.dot(line, r))
            .toArray();
    double variance = 1 - Cholesky.dot(weights, r);
    double[] centre = mu.clone();
    for (int x = 0; x < mu.length; x++) {
      for (int g = 0; g < weights.length; g++) {
        double[] counts = others.get(g).getValue();
        centre[x] += weights[g] * (counts[x] / sum(counts) - mu[x]);
      }
      centre[x] = Math.max(0, centre[x]);
      centre[x] = (centre[x] + Math.hypot(centre[x], 2 * 0.3 * mu[x] * variance)) / 2;
    }
    normalise(centre);
    Arrays.setAll(centre, x -> own[x] + alpha / variance * centre[x]);
    normalise(centre);
    return centre;
  }

  private static void normalise(double[] values) {
    double sum = sum(values);
    Arrays.setAll(values, x -> values[x] / sum);
  }
}

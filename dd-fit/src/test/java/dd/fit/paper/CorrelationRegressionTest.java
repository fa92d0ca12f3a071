package dd.fit.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.fit.Simulations;
import dd.fit.estimator.OpenTable;
import dd.prior.Pi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelationRegressionTest {
  private static List<OpenTable> open(Counts counts) {
    return counts.tables().stream()
        .map(table -> new OpenTable("", table, null, null, null, null))
        .toList();
  }

  /** Lists (c, ρ̂) of (19) pair by pair. */
  private static List<double[]> points(Counts counts) {
    List<double[]> points = new ArrayList<>();
    for (TableCounts table : counts.tables()) {
      Shape shape = table.shape();
      double mu = 1.0 / shape.states();
      for (int f : table.observedRows()) {
        for (int g : Arrays.stream(table.observedRows()).filter(row -> row < f).toArray()) {
          double c =
              IntStream.range(0, shape.parents())
                      .filter(w -> shape.parentState(f, w) == shape.parentState(g, w))
                      .count()
                  / (double) shape.parents();
          for (int x = 0; x < shape.states(); x++) {
            points.add(
                new double[] {
                  c,
                  (shape.states() + 1)
                      / (mu * (1 - mu))
                      * (table.count(f, x) / table.rowCount(f) - mu)
                      * (table.count(g, x) / table.rowCount(g) - mu)
                });
          }
        }
      }
    }
    return points;
  }

  private static double squares(List<double[]> points, double intercept, double slope) {
    return points.stream()
        .mapToDouble(point -> Math.pow(point[1] - intercept - slope * point[0], 2))
        .sum();
  }

  /**
   * The sum of squares is convex, so a point is the constrained minimum if no feasible step lowers
   * it.
   */
  @Test
  void minimisesThePairByPairSumOfSquaresOverTheSimplex() {
    Set<String> faces = new HashSet<>();
    for (int seed = 0; seed < 60; seed++) {
      Counts counts =
          Sampler.of(
                  Simulations.fan(
                      2, seed % 2 == 0 ? 0.5 : 3, Pi.simplex(2).get(seed / 2 % 6), seed),
                  seed)
              .next(30)
              .count();
      Pi pi = CorrelationRegression.fit(open(counts)).pi();
      List<double[]> points = points(counts);
      for (Pi corner : Pi.simplex(1)) {
        double stepped =
            squares(
                points,
                pi.shared() + 1e-5 * (corner.shared() - pi.shared()),
                pi.parents() + 1e-5 * (corner.parents() - pi.parents()));
        assertTrue(stepped >= squares(points, pi.shared(), pi.parents()) - 1e-10);
      }
      faces.add((pi.shared() > 0) + " " + (pi.parents() > 0) + " " + (pi.own() > 1e-12));
    }
    assertTrue(
        faces.containsAll(
            Set.of("true true true", "false true true", "true false true", "true true false")),
        faces.toString());
  }

  @Test
  void statesItsFallbacks() {
    CorrelationRegression.Result few =
        CorrelationRegression.fit(
            List.of(
                new OpenTable(
                    "", TableCounts.of(Shape.of(2, 2), 1, 2, 3, 4), null, null, null, null)));
    assertEquals(Pi.COMPROMISE, few.pi());
    assertTrue(few.note().contains("too few"));

    // Every proportion is 0.7, so every ρ̂ is 3 · 0.2² / 0.25.
    CorrelationRegression.Result level =
        CorrelationRegression.fit(
            List.of(
                new OpenTable(
                    "", TableCounts.of(Shape.of(2, 3), 7, 3, 7, 3, 7, 3), null, null, null, null)));
    assertEquals(0.48, level.pi().shared(), 1e-12);
    assertTrue(level.note().contains("no slope"));
  }
}

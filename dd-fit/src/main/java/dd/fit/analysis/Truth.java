package dd.fit.analysis;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Inference;
import dd.core.network.Alignment;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A known network, against which estimates are measured. Each row counts by how often it occurs
 * under the truth: exactly where inference is affordable, and otherwise in 100,000 sampled cases.
 * Immutable.
 */
public final class Truth {
  private static final int SAMPLE = 100_000;

  private final Network truth;
  private final double[][] visits;

  /**
   * How far estimates are from the truth.
   *
   * @param divergence the Kullback-Leibler divergence of the estimated joint distribution from the
   *     true one, in nats
   * @param squaredError Σ (θ̂ − θ)² over all cells, each row weighted by its probability
   */
  public record Distance(double divergence, double squaredError) {}

  private Truth(Network truth) {
    this.truth = truth;
    visits = new double[truth.size()][];
    Arrays.setAll(visits, v -> new double[truth.shape(v).rows()]);
    Inference inference = Inference.of(truth);
    try {
      inference.visitCells(
          inference.evidence(Map.of()),
          truth.topologicalOrder(),
          (v, cell, probability) -> visits[v][cell / truth.shape(v).states()] += probability);
    } catch (InputException tooLarge) {
      Sampler sampler = Sampler.of(truth, 1);
      for (int i = 0; i < SAMPLE; i++) {
        int[] states = sampler.next();
        for (int v = 0; v < states.length; v++) {
          visits[v][truth.cell(v, states) / truth.shape(v).states()] += 1.0 / SAMPLE;
        }
      }
    }
  }

  /**
   * Prepares a network as the truth.
   *
   * @throws InputException if a variable has no usable table
   */
  public static Truth of(Network truth) {
    return new Truth(truth);
  }

  /**
   * Fits the cases with each fitter, and measures the result, by the fitter's method.
   *
   * @throws InputException if two fitters share a method; give each one's fit to {@link #distance}
   */
  public Map<Method, Distance> distances(List<Fitter> fitters, Cases cases, Progress progress) {
    if (fitters.stream().map(Fitter::method).distinct().count() < fitters.size()) {
      throw new InputException(
          "two fitters share a method, which is the key of the result; measure each one's fit with"
              + " 'distance'");
    }
    Map<Method, Distance> distances = new LinkedHashMap<>();
    for (Fitter fitter : fitters) {
      progress.report("comparing", distances.size(), fitters.size());
      distances.put(fitter.method(), distance(fitter.fit(cases).network()));
    }
    return distances;
  }

  /**
   * Measures estimates. Variables, parents and states are matched by name.
   *
   * @throws InputException if the structures differ
   */
  public Distance distance(Network estimated) {
    double divergence = 0;
    double squares = 0;
    try {
      for (int v = 0; v < estimated.size(); v++) {
        Alignment.cells(estimated, estimated.variable(v).name(), truth);
      }
      for (int v = 0; v < truth.size(); v++) {
        String name = truth.variable(v).name();
        int[] cells = Alignment.cells(truth, name, estimated);
        double[] known = truth.table(v).toArray();
        double[] found = estimated.table(estimated.indexOf(name)).toArray();
        for (int cell = 0; cell < cells.length; cell++) {
          double weight = visits[v][cell / truth.shape(v).states()];
          double p = known[cell];
          double q = found[cells[cell]];
          divergence += weight * p == 0 ? 0 : weight * p * Math.log(p / Math.max(0, q));
          squares += weight * (q - p) * (q - p);
        }
      }
    } catch (InputException e) {
      throw e.at("the true network has another structure");
    }
    return new Distance(divergence, squares);
  }
}

package dd.prior.answers;

import dd.core.Progress;
import dd.core.inference.Interval;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ranks variables by their information about a target, under one set of evidence. */
final class FindingRanks {
  private static final double LN_2 = Math.log(2);

  /** The most products that all the bounds may take together. */
  private static final double MOST_WORK = 5e8;

  private final Beliefs beliefs;
  private final int target;
  private final int[] candidates;
  private final List<Dependence> dependences;

  /** Takes one calibration for each state of the target, whose probabilities are given. */
  FindingRanks(Beliefs beliefs, int target, double[] probabilities) {
    this.beliefs = beliefs;
    this.target = target;
    Network network = beliefs.network;
    candidates =
        IntStream.range(0, network.size())
            .filter(v -> v != target && beliefs.evidence[v] < 0)
            .toArray();
    Map<Integer, double[]> joints = new HashMap<>();
    for (int x = 0; x < probabilities.length; x++) {
      if (probabilities[x] > 0) {
        for (Map.Entry<Integer, double[]> own :
            beliefs.given(target, x).marginals(candidates).entrySet()) {
          double[] states = own.getValue();
          double[] joint =
              joints.computeIfAbsent(
                  own.getKey(), v -> new double[probabilities.length * states.length]);
          for (int f = 0; f < states.length; f++) {
            joint[x * states.length + f] = probabilities[x] * states[f];
          }
        }
      }
    }
    dependences =
        Arrays.stream(candidates)
            .mapToObj(
                v ->
                    new Dependence(
                        Objects.requireNonNull(joints.get(v)), network.shape(v).states()))
            .toList();
  }

  /** Returns the findings, with bounds if the tables have errors and they are affordable. */
  List<Sensitivity.Finding> ranked(
      @Nullable TableErrors errors, double level, int threads, Progress progress) {
    List<Interval> bounds =
        errors == null || !isAffordable() ? null : bounds(errors, level, threads, progress);
    return IntStream.range(0, candidates.length)
        .mapToObj(
            i ->
                new Sensitivity.Finding(
                    beliefs.network.variable(candidates[i]).name(),
                    new Reply.Estimate(
                        dependences.get(i).information() / LN_2,
                        Optional.ofNullable(bounds).map(all -> all.get(i))),
                    dependences.get(i).ranges()))
        .sorted(Comparator.comparingDouble(finding -> -finding.information().value()))
        .toList();
  }

  private boolean isAffordable() {
    // To keep the target in every table of one whole elimination would serve any probe.
    double each = beliefs.wholeWork() * beliefs.network.shape(target).states();
    if (each * dependences.stream().mapToInt(Dependence::probeCount).sum() <= MOST_WORK) {
      return true;
    }
    double work = 0;
    for (int i = 0; i < candidates.length && work <= MOST_WORK; i++) {
      int probes = dependences.get(i).probeCount();
      work += probes == 0 ? 0 : probes * beliefs.work(target, candidates[i]);
    }
    return work <= MOST_WORK;
  }

  /**
   * The gradient of Σ w(x, f) P(x, f | e) takes one elimination, as that of the probability of a
   * child of X and F whose table is w. Each finding gets such a child, with a state for each probe.
   */
  private List<Interval> bounds(TableErrors errors, double level, int threads, Progress progress) {
    List<Probes> probes = dependences.stream().map(each -> Probes.of(each.probes())).toList();
    List<Variable> children = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (int i = 0; i < candidates.length; i++) {
      Shape shape =
          Shape.of(
              probes.get(i).size() + 1,
              beliefs.network.shape(target).states(),
              beliefs.network.shape(candidates[i]).states());
      children.add(
          Variable.of(
              "\0\0" + i,
              IntStream.range(0, shape.states()).mapToObj(Integer::toString).toList(),
              IntStream.of(target, candidates[i])
                  .mapToObj(v -> beliefs.network.variable(v).name())
                  .toList()));
      tables.add(probes.get(i).table(shape));
    }
    Beliefs probed = beliefs.withChildren(children, tables);
    CellUse given = beliefs.use();
    InformationBounds bounds =
        new InformationBounds(
            level,
            IntStream.range(0, errors.network().size())
                .mapToDouble(v -> errors.counts(v).total())
                .average()
                .orElse(0));
    return Parallel.map(
        threads,
        candidates.length,
        i -> {
          progress.report("finding the bounds", i, candidates.length);
          List<double[]> variances = new ArrayList<>();
          for (int j = 0; j < probes.get(i).size(); j++) {
            CellUse both = probed.given(beliefs.network.size() + i, j).use();
            double scale = probes.get(i).scales()[j];
            variances.add(
                Arrays.stream(errors.variances(Gradient.of(errors.network(), given, both)))
                    .map(part -> scale * scale * part)
                    .toArray());
          }
          Interval nats = bounds.of(dependences.get(i), variances);
          return new Interval(nats.lower() / LN_2, nats.upper() / LN_2);
        });
  }

  /** Weights on the cells of a joint distribution, each shifted and scaled to be a probability. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Probes(List<double[]> weights, double[] scales) {
    static Probes of(List<double[]> weights) {
      return new Probes(
          weights,
          weights.stream().mapToDouble(each -> 2 * weights.size() * largest(each)).toArray());
    }

    private static double largest(double[] weights) {
      return Math.max(1, Arrays.stream(weights).map(Math::abs).max().orElse(0));
    }

    int size() {
      return weights.size();
    }

    Table table(Shape shape) {
      double[] cells = new double[shape.cells()];
      for (int row = 0; row < shape.rows(); row++) {
        double rest = 1;
        for (int j = 0; j < size(); j++) {
          cells[shape.cell(row, j)] = Math.max(0, 0.5 / size() + weights.get(j)[row] / scales[j]);
          rest -= cells[shape.cell(row, j)];
        }
        cells[shape.cell(row, size())] = Math.max(0, rest);
      }
      return Table.of(shape, cells);
    }
  }
}

package dd.prior;

import dd.core.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one table is to be estimated, or how it was. A fit records one for each table, and giving
 * that back gives the same estimates. Immutable.
 */
public sealed interface TablePrior {
  /** Returns the instruction to use the optimal linear estimate under one prior. */
  static Stated of(Prior prior) {
    return new Stated(List.of(new Part(1, prior, 0)), null, null);
  }

  /** The network's table is left as it is. */
  record Pinned() implements TablePrior {}

  /** The sample proportions, with a uniform row where there are no cases. */
  record Proportions() implements TablePrior {}

  /**
   * An MDD prior of which some hyperparameters are fixed. The method chooses those that are null.
   */
  record Partial(@Nullable Double alpha, @Nullable List<Double> mu, @Nullable Pi pi)
      implements TablePrior {
    /** Checks α and μ. */
    public Partial {
      if (alpha != null) {
        MddMoments.checkAlpha(alpha);
      }
      if (mu != null) {
        mu = List.copyOf(mu);
        Require.distribution("mu", mu.stream().mapToDouble(Double::doubleValue).toArray());
      }
    }
  }

  /**
   * A weighted average of optimal linear estimates, often of just one.
   *
   * @param adjustment null for the method's default
   * @param correlation null for the method's default
   */
  record Stated(
      List<Part> parts, @Nullable Adjustment adjustment, @Nullable Correlation correlation)
      implements TablePrior {
    /** Checks that the weights sum to one, and that the priors are for one shape. */
    public Stated {
      parts = List.copyOf(parts);
      double[] weights = new double[parts.size()];
      for (int j = 0; j < weights.length; j++) {
        weights[j] = parts.get(j).weight();
        parts
            .get(0)
            .prior()
            .shape()
            .requireSame("a part of the average", parts.get(j).prior().shape());
      }
      Require.distribution("the weights of the average", weights);
    }

    /** Returns the parts' α for a row, as a weighted geometric mean. */
    public double alpha(int row) {
      return Math.exp(
          parts.stream()
              .mapToDouble(part -> part.weight() * Math.log(part.prior().alpha(row)))
              .sum());
    }

    /** Returns the weighted mean of π, unless a part is a general prior, which has none. */
    public Optional<Pi> pi() {
      int parents = parts.get(0).prior().shape().parents();
      double[] sums = new double[parents + 2];
      for (Part part : parts) {
        if (part.prior() instanceof MddPrior mdd) {
          add(sums, mdd.pi(), part.weight());
        } else if (part.prior() instanceof ExpertPrior expert) {
          add(sums, expert.pi(), part.weight());
        } else if (part.prior() instanceof MixturePrior mixture) {
          for (int j = 0; j < mixture.components().size(); j++) {
            add(sums, mixture.components().get(j).pi(), part.weight() * mixture.weight(j));
          }
        } else {
          return Optional.empty();
        }
      }
      return Optional.of(Pi.of(sums[parents], Arrays.copyOf(sums, parents), sums[parents + 1]));
    }

    private static void add(double[] sums, Pi pi, double weight) {
      int parents = sums.length - 2;
      for (int w = 0; w < parents; w++) {
        sums[w] += weight * pi.parent(w);
      }
      sums[parents] += weight * pi.shared();
      sums[parents + 1] += weight * pi.own();
    }
  }

  /**
   * One estimate of an average.
   *
   * @param zeros τ ≥ 0, which {@link Adjustment#SMOOTH} uses: a state whose centre is c is possible
   *     in a row with prior probability c/(c + τ/|X|). At 0 every state is possible
   */
  record Part(double weight, Prior prior, double zeros) {
    /** Checks the weight and τ. */
    public Part {
      Require.nonNegative("the weight", weight);
      Require.within("zeros", zeros, 0, 1000);
    }
  }
}

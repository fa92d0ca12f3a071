package dd.prior;

import dd.core.network.Shape;
import dd.core.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one table is to be estimated, or how it was. A fit records one for each table, and giving
 * that back gives the same estimates. Immutable.
 */
public sealed interface TablePrior
    permits TablePrior.Pinned,
        TablePrior.Proportions,
        TablePrior.Partial,
        TablePrior.Stated,
        Model,
        Blend {
  /**
   * Returns the priors of the optimal linear estimate that is all or part of this one, if there is
   * any.
   *
   * @since 1.1
   */
  default Optional<Stated> linear() {
    return Optional.empty();
  }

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
   * @param guard the outlier model, or null if every row follows the parts; since 1.1
   */
  record Stated(
      List<Part> parts,
      @Nullable Adjustment adjustment,
      @Nullable Correlation correlation,
      @Nullable Guard guard)
      implements TablePrior {
    /** Checks that the weights sum to one, and that the priors are for one shape. */
    public Stated {
      double[] weights =
          Require.distribution(
              "the weights of the average", parts.stream().mapToDouble(Part::weight).toArray());
      Shape shape = parts.get(0).prior().shape();
      List<Part> scaled = new ArrayList<>();
      for (Part part : parts) {
        shape.requireSame("a part of the average", part.prior().shape());
        scaled.add(new Part(weights[scaled.size()], part.prior(), part.zeros()));
      }
      parts = List.copyOf(scaled);
      if (guard != null) {
        if (!guard.rates().isEmpty()) {
          Require.length("the guard's rates", guard.rates().size(), shape.states());
        }
        guard
            .apart()
            .forEach(row -> Require.within("a row that is set apart", row, 0, shape.rows() - 1));
      }
    }

    /** Creates an average without an outlier model. */
    public Stated(
        List<Part> parts, @Nullable Adjustment adjustment, @Nullable Correlation correlation) {
      this(parts, adjustment, correlation, null);
    }

    @Override
    public Optional<Stated> linear() {
      return Optional.of(this);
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
      List<Pi> pis = parts.stream().flatMap(part -> part.prior().meanPi().stream()).toList();
      return pis.size() < parts.size()
          ? Optional.empty()
          : Optional.of(Pi.mean(pis, parts.stream().mapToDouble(Part::weight).toArray()));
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

package dd.prior;

import dd.core.InputException;
import dd.core.support.Require;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One of the models that restrict a table (section 6.2), with its hyperparameters. Its parameters
 * come from the counts. Immutable.
 *
 * @since 1.1
 */
public sealed interface Model extends TablePrior {
  /** Returns the name of the method that fits this model. */
  String method();

  /**
   * A multinomial logit with normal effects, each kind with its own variance.
   *
   * @param variances one for each of {@link #KINDS}
   */
  record Logistic(List<Double> variances) implements Model {
    /**
     * The kinds of effect: the intercept; a trend along the variable's states and those of all
     * parents together, and of each; a parent's smooth effects, and its others; those of two
     * parents; and each row's own.
     */
    public static final List<String> KINDS =
        List.of("intercept", "common_trend", "trend", "smooth", "parents", "pairs", "rows");

    /** Checks the variances. */
    public Logistic {
      variances = List.copyOf(variances);
      Require.length("the list of variances", variances.size(), KINDS.size());
      variances.forEach(variance -> Require.within("a variance", variance, 1e-9, 1e6));
    }

    /** Returns the variance of each row's own effect. */
    public double rows() {
      return variances.get(KINDS.size() - 1);
    }

    @Override
    public String method() {
      return "logistic";
    }
  }

  /**
   * A leaky noisy-OR, or above two states a noisy-MAX: the variable takes the strongest state that
   * any cause gives it.
   *
   * @param order the variable's states, from the absent one to the strongest
   * @param absent for each parent, the state in which it causes nothing
   */
  record NoisyOr(List<Integer> order, List<Integer> absent) implements Model {
    /** Copies the lists, and checks that the order lists each state once. */
    public NoisyOr {
      order = List.copyOf(order);
      absent = List.copyOf(absent);
      if (!order.stream()
          .sorted()
          .toList()
          .equals(IntStream.range(0, order.size()).boxed().toList())) {
        throw new InputException("the order must list each state once");
      }
    }

    @Override
    public String method() {
      return "noisy-or";
    }
  }

  /**
   * The average over all decision trees on the parents.
   *
   * @param split the prior probability that a node of a tree splits
   * @param leaves the prior of each leaf's distribution
   */
  record Tree(double split, RowPrior leaves) implements Model {
    /** Checks the probability. */
    public Tree {
      Require.within("the probability of a split", split, 1e-9, 1 - 1e-9);
      Objects.requireNonNull(leaves, "leaves");
    }

    @Override
    public String method() {
      return "tree";
    }
  }
}

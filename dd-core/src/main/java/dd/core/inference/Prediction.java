package dd.core.inference;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one variable in each of some cases, given the rest of the case. Immutable.
 */
public final class Prediction {
  private final Variable target;
  private final List<Optional<double[]>> posteriors;

  private final List<List<Interval>> intervals;

  private Prediction(
      Variable target, List<Optional<double[]>> posteriors, List<List<Interval>> intervals) {
    this.intervals = intervals;
    this.target = target;
    this.posteriors = posteriors;
  }

  /**
   * Predicts the target from the tables of the cases' network, summing missing cells out. The
   * target's own cell is ignored.
   *
   * @throws InputException if a variable has no usable table, or inference is too large for memory
   */
  public static Prediction of(Cases cases, String target, int threads, Progress progress) {
    Inference inference = Inference.of(cases.network());
    int t = cases.network().indexOf(target);
    List<Optional<double[]>> posteriors =
        Parallel.map(
            Parallel.checkThreads(threads),
            cases.size(),
            i -> {
              progress.report("predicting", i, cases.size());
              return inference.predict(t, cases.states(i));
            });
    return new Prediction(cases.network().variable(t), posteriors, List.of());
  }

  /**
   * Predicts the target from a network's tables, such as those just fitted to the same cases.
   *
   * @throws InputException if the cases are for another structure, or inference is too large for
   *     memory
   * @since 1.1
   */
  public static Prediction of(Network network, Cases cases, String target) {
    return of(cases.withNetwork(network), target, Parallel.defaultThreads(), Progress.NONE);
  }

  /**
   * Returns the most probable state in a case, or nothing if the case is impossible.
   *
   * @since 1.1
   */
  public Optional<String> state(int index) {
    return posteriors.get(index).map(posterior -> target.states().get(mostProbable(posterior)));
  }

  private Object[] values() {
    return posteriors.stream().map(posterior -> posterior.orElse(new double[0])).toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prediction that
        && target.equals(that.target)
        && intervals.equals(that.intervals)
        && Arrays.deepEquals(values(), that.values());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values());
  }

  @Override
  public String toString() {
    return "prediction of " + Text.quote(target.name()) + " in " + Text.count(size(), "case");
  }

  /** Returns the index of the largest probability; of equals, the first. */
  public static int mostProbable(double[] probabilities) {
    int best = 0;
    for (int x = 1; x < probabilities.length; x++) {
      best = probabilities[x] > probabilities[best] ? x : best;
    }
    return best;
  }

  /** Returns the variable that was predicted. */
  public Variable target() {
    return target;
  }

  /** Returns the number of cases. */
  public int size() {
    return posteriors.size();
  }

  /** Returns the probability of each state in a case, or nothing if the case is impossible. */
  public Optional<double[]> probabilities(int index) {
    return posteriors.get(index).map(double[]::clone);
  }

  /** Returns the number of cases that the network holds to be impossible. */
  public int impossibleCases() {
    return (int) posteriors.stream().filter(Optional::isEmpty).count();
  }

  /**
   * Returns a copy with bounds: for each case one interval for each state, or none if it is
   * impossible.
   *
   * @since 1.2
   */
  public Prediction withIntervals(List<List<Interval>> bounds) {
    Require.length("the list of bounds", bounds.size(), size());
    return new Prediction(target, posteriors, bounds.stream().map(List::copyOf).toList());
  }

  /**
   * Returns the bounds of each case, as {@link #withIntervals} takes them, or an empty list.
   *
   * @since 1.2
   */
  public List<List<Interval>> intervals() {
    return intervals;
  }
}

package dd.core.inference;

import dd.core.InputException;
import dd.core.network.Variable;
import dd.core.support.Require;
import java.util.List;
import java.util.Optional;

/**
 * The answer to a query.
 *
 * @param target the variable asked about
 * @param probabilities one for each of its states
 * @param intervals one for each state, or none if the tables were taken as known
 */
public record Answer(Variable target, List<Double> probabilities, List<Interval> intervals) {
  /** Copies the lists, and checks their lengths. */
  public Answer {
    probabilities = List.copyOf(probabilities);
    intervals = List.copyOf(intervals);
    Require.length("the probabilities", probabilities.size(), target.states().size());
    if (!intervals.isEmpty()) {
      Require.length("the intervals", intervals.size(), target.states().size());
    }
  }

  /**
   * Returns the probability of a state.
   *
   * @throws InputException if the target has no such state
   * @since 1.1
   */
  public double probability(String state) {
    return probabilities.get(target.stateIndex(state));
  }

  /**
   * Returns the interval of a state, unless the tables were taken as known.
   *
   * @throws InputException if the target has no such state
   * @since 1.1
   */
  public Optional<Interval> interval(String state) {
    int index = target.stateIndex(state);
    return intervals.isEmpty() ? Optional.empty() : Optional.of(intervals.get(index));
  }
}

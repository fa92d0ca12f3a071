package dd.core.inference;

import dd.core.network.Variable;
import dd.core.support.Require;
import java.util.List;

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
}

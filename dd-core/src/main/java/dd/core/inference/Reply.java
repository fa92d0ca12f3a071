package dd.core.inference;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.List;
import java.util.Optional;

/**
 * The answer to a {@link Question}. Immutable.
 *
 * @param outcomes one for each combination of the targets' states, the last target fastest
 * @since 1.2
 */
public record Reply(Question question, List<Outcome> outcomes) {
  /** Copies the list. */
  public Reply {
    outcomes = List.copyOf(outcomes);
  }

  /** A number, with its bounds unless the tables were taken as known. */
  public record Estimate(double value, Optional<Interval> interval) {}

  /**
   * A probability against that under the question's alternative.
   *
   * @param difference the probability less {@code versus}
   * @param ratio the probability over {@code versus}: infinite if only that is zero, and NaN if
   *     both are
   */
  public record Contrast(Estimate versus, Estimate difference, Estimate ratio) {}

  /** A state for each target, and its probability. */
  public record Outcome(List<String> states, Estimate probability, Optional<Contrast> contrast) {
    /** Copies the list. */
    public Outcome {
      states = List.copyOf(states);
    }
  }

  /**
   * Returns the outcome in which the targets have some states.
   *
   * @throws InputException if there is none
   */
  public Outcome outcome(String... states) {
    return outcomes.stream()
        .filter(outcome -> outcome.states.equals(List.of(states)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Text.list(List.of(states))
                        + " are not states of "
                        + Text.list(question.targets())));
  }
}

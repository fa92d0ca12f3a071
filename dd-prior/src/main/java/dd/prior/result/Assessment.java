package dd.prior.result;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import java.util.List;

/**
 * How well a network predicts some targets, each from the other cells of a case. Immutable.
 *
 * @param folds the number of folds, or 0 if the network's own tables were tested
 * @param remarks the warnings as values; since 1.3
 * @since 1.2
 */
public record Assessment(
    double cases, int folds, List<Target> targets, List<String> warnings, List<Remark> remarks) {
  /** Copies the lists. */
  public Assessment {
    targets = List.copyOf(targets);
    warnings = List.copyOf(warnings);
    remarks = List.copyOf(remarks);
  }

  /** Creates an assessment whose warnings are only sentences. */
  public Assessment(double cases, int folds, List<Target> targets, List<String> warnings) {
    this(
        cases,
        folds,
        targets,
        warnings,
        warnings.stream().map(text -> Remark.warning("other", text)).toList());
  }

  /**
   * A measure with its standard error, and what always predicting the overall shares gets. Where
   * one is undefined, it is NaN.
   */
  public record Measure(double value, double standardError, double baseline) {}

  /**
   * The scores of one target, over the cases that have it.
   *
   * @param error the share of cases whose state was not the most probable
   * @param logLoss the mean of −ln P(true state)
   * @param brier the mean of Σ (P(x) − [x is true])² over the states
   */
  public record Target(
      String name,
      double cases,
      Measure error,
      Measure logLoss,
      Measure brier,
      List<State> states) {
    /** Copies the list. */
    public Target {
      states = List.copyOf(states);
    }
  }

  /**
   * One state against the rest.
   *
   * @param predictedAs its row of the confusion matrix: of its cases, how many had each state as
   *     the most probable
   * @param auc the chance that one of its cases gets a higher probability than another case of the
   *     same fold; a tie counts half
   * @param roc the share of its cases that are found, where 0%, 1% and so on of the others are
   *     taken for it; empty without an AUC
   */
  public record State(
      String name, List<Double> predictedAs, Measure auc, List<Double> roc, List<Bin> calibration) {
    /** Copies the lists. */
    public State {
      predictedAs = List.copyOf(predictedAs);
      roc = List.copyOf(roc);
      calibration = List.copyOf(calibration);
    }
  }

  /**
   * Cases that gave a state about the same probability.
   *
   * @param predicted the mean of that probability
   * @param observed the share of them that had the state
   * @param standardError that of the share, if the probabilities are right
   */
  public record Bin(double cases, double predicted, double observed, double standardError) {}

  /**
   * Returns a target by its name.
   *
   * @throws InputException if it is none of them
   */
  public Target target(String name) {
    return targets.stream()
        .filter(target -> target.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new InputException(Text.quote(name) + " is not among the targets"));
  }
}

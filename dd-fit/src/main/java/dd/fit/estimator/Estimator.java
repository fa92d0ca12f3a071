package dd.fit.estimator;

import dd.core.data.Counts;
import dd.fit.option.FitOption;
import dd.fit.posterior.TablePosterior;
import dd.prior.Adjustment;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A method of fitting tables. Cross-validation, EM, comparisons and the blend use one without
 * knowing which.
 */
public interface Estimator {
  /** The options of an estimator whose rows share evidence through a DD prior. */
  Set<FitOption> SHARING =
      Set.of(
          FitOption.ALPHA,
          FitOption.PI,
          FitOption.UPDATE,
          FitOption.CORRELATION,
          FitOption.ADJUSTMENT);

  /** Returns {@link #SHARING} and some more. */
  static Set<FitOption> sharingAnd(FitOption... more) {
    return Stream.concat(SHARING.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
  }

  /** Returns the options that it takes. Any other is left out. */
  Set<FitOption> takes();

  /** Returns what it does, as a phrase for a list of methods. */
  String summary();

  /** Returns whether it needs the cases themselves, and not only their counts. */
  default boolean needsCases() {
    return false;
  }

  /** Returns whether a fit of some counts would take more than a few seconds. */
  default boolean isSlow(Counts counts) {
    return false;
  }

  /** Looks at all the open tables together, and returns how to fit each. */
  Choice choose(Assignment assignment);

  /** Returns the adjustment for when neither the caller nor a prior names one. */
  default Adjustment adjustment() {
    return Adjustment.CLIP;
  }

  /**
   * What an estimator has settled for a network.
   *
   * @param tables fits the open table at an index; it is called once for each, from any thread
   * @param prior says how the priors were chosen, as part of a sentence
   * @param notes gives further sentences, once all tables are fitted
   */
  record Choice(IntFunction<TablePosterior> tables, String prior, Supplier<List<String>> notes) {
    /** Creates a choice that has nothing more to say. */
    public Choice(IntFunction<TablePosterior> tables, String prior) {
      this(tables, prior, List::of);
    }
  }
}

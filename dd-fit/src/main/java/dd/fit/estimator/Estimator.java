package dd.fit.estimator;

import dd.prior.Adjustment;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A method of fitting tables. Cross-validation, EM, comparisons and the blend use one without
 * knowing which.
 */
public interface Estimator {
  /** Looks at all the open tables together, and returns how to fit each. */
  Choice choose(Task task);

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
  record Choice(IntFunction<FittedTable> tables, String prior, Supplier<List<String>> notes) {
    /** Creates a choice that has nothing more to say. */
    public Choice(IntFunction<FittedTable> tables, String prior) {
      this(tables, prior, List::of);
    }
  }
}

package dd.fit.estimator;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.support.Text;
import dd.fit.linear.LinearPosterior;
import dd.fit.linear.ResolvedPrior;
import dd.fit.model.ModelPosterior;
import dd.fit.posterior.BlendPosterior;
import dd.fit.posterior.ProportionsPosterior;
import dd.fit.posterior.TablePosterior;
import dd.prior.Adjustment;
import dd.prior.Blend;
import dd.prior.Correlation;
import dd.prior.Model;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.function.Supplier;

/**
 * Fits a table under a prior that is given in full. This is the one place that tells the kinds of
 * prior apart.
 */
public final class TableFitter {
  private final Options options;
  private final Adjustment usual;

  /** Takes the caller's options, and the method's own adjustment. */
  public TableFitter(Options options, Adjustment usual) {
    this.options = options;
    this.usual = usual;
  }

  /** Returns the adjustment of a prior that records none. */
  public Adjustment adjustment() {
    return options.adjustment().orElse(usual);
  }

  /** Returns the correlation mode of a prior that records none. */
  public Correlation correlation() {
    return options.correlation().orElse(Correlation.QUADRATIC);
  }

  /** Does some work on a variable's table, and names the variable in any fault. */
  public static <T> T naming(String variable, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw variable.isEmpty() ? e : e.at("variable " + Text.quote(variable));
    }
  }

  /** Fits some counts under one DD prior. */
  public TablePosterior fit(Prior prior, TableCounts counts) {
    return fit(TablePrior.of(prior), counts, counts);
  }

  /** Fits some counts. */
  public TablePosterior fit(TablePrior prior, TableCounts counts) {
    return fit(prior, counts, counts);
  }

  /**
   * Fits counts that may be partly filled in.
   *
   * @param information the counts with each row scaled to its effective sample size
   */
  public TablePosterior fit(TablePrior prior, TableCounts counts, TableCounts information) {
    if (prior instanceof TablePrior.Proportions) {
      return new ProportionsPosterior(counts, information);
    }
    if (prior instanceof TablePrior.Stated stated) {
      return linear(stated, counts, information);
    }
    if (prior instanceof Model model) {
      return ModelPosterior.of(model, counts, information);
    }
    if (prior instanceof Blend blend) {
      return new BlendPosterior(
          blend,
          counts,
          information,
          blend.members().stream().map(member -> fit(member, counts, information)).toList());
    }
    throw new InputException("a table can be pinned only in a network that has it");
  }

  /**
   * An option that the caller set outranks what a prior records, which outranks the method's
   * default.
   */
  private LinearPosterior linear(
      TablePrior.Stated given, TableCounts counts, TableCounts information) {
    TablePrior.Stated prior =
        new TablePrior.Stated(
            given.parts(),
            options.adjustment().isPresent() || given.adjustment() == null
                ? adjustment()
                : given.adjustment(),
            options.correlation().isPresent() || given.correlation() == null
                ? correlation()
                : given.correlation(),
            given.guard());
    return new LinearPosterior(new ResolvedPrior(prior), counts, information);
  }
}

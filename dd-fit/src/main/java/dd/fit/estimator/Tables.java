package dd.fit.estimator;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.support.Text;
import dd.fit.linear.LinearFit;
import dd.fit.linear.Solves;
import dd.fit.model.BlendFit;
import dd.fit.model.ModelFit;
import dd.prior.Adjustment;
import dd.prior.Blend;
import dd.prior.Correlation;
import dd.prior.Model;
import dd.prior.Prior;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Fits a table under a prior that is given in full. This is the one place that tells the kinds of
 * prior apart.
 */
public final class Tables {
  private final Settings settings;
  private final Adjustment usual;
  private final boolean library;

  /** Takes the caller's options, and the method's own adjustment. */
  public Tables(Settings settings, Adjustment usual) {
    this(settings, usual, true);
  }

  private Tables(Settings settings, Adjustment usual, boolean library) {
    this.settings = settings;
    this.usual = usual;
    this.library = library;
  }

  /**
   * Returns a copy that solves with ddnet's kernel, for work that makes many solves or must start
   * quickly.
   */
  public Tables withKernel() {
    return new Tables(settings, usual, false);
  }

  /** Returns the adjustment of a prior that records none. */
  public Adjustment adjustment() {
    return Objects.requireNonNullElse(settings.adjustment, usual);
  }

  /** Returns the correlation mode of a prior that records none. */
  public Correlation correlation() {
    return Objects.requireNonNullElse(settings.correlation, Correlation.QUADRATIC);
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
  public FittedTable fit(Prior prior, TableCounts counts) {
    return fit(TablePrior.of(prior), counts, counts);
  }

  /** Fits some counts. */
  public FittedTable fit(TablePrior prior, TableCounts counts) {
    return fit(prior, counts, counts);
  }

  /**
   * Fits counts that may be partly filled in.
   *
   * @param information the counts scaled to what they are worth
   */
  public FittedTable fit(TablePrior prior, TableCounts counts, TableCounts information) {
    if (prior instanceof TablePrior.Proportions) {
      return LinearFit.proportions(counts, information);
    }
    if (prior instanceof TablePrior.Stated stated) {
      return linear(stated, counts, information);
    }
    if (prior instanceof Model model) {
      return ModelFit.of(model, counts, information);
    }
    if (prior instanceof Blend blend) {
      return new BlendFit(
          blend,
          blend.members().stream()
              .map(member -> withKernel().fit(member, counts, information))
              .toList());
    }
    throw new InputException("a table can be pinned only in a network that has it");
  }

  /**
   * An option that the caller set outranks what a prior records, which outranks the method's
   * default.
   */
  private LinearFit linear(TablePrior.Stated given, TableCounts counts, TableCounts information) {
    TablePrior.Stated prior =
        new TablePrior.Stated(
            given.parts(),
            settings.adjustment != null || given.adjustment() == null
                ? adjustment()
                : given.adjustment(),
            settings.correlation != null || given.correlation() == null
                ? correlation()
                : given.correlation(),
            given.guard());
    return LinearFit.of(new Solves(prior, library), counts, information);
  }
}

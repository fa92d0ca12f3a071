package dd.fit;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.fit.estimator.Settings;
import dd.fit.folds.Folds;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import dd.prior.result.SavedFit;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Estimates tables. Start from {@link #auto} or {@link #of}, and derive copies with other options.
 * Immutable. The results do not depend on the number of threads. Interrupting the calling thread
 * ends a fit with a {@link CancellationException}, and leaves no thread running.
 */
public final class Fitter {
  private final Settings settings;

  private final Method method;

  private Fitter(Method method, Settings settings) {
    this.method = Objects.requireNonNull(method, "method");
    this.settings = settings;
  }

  /** Returns a fitter with the default method, {@link Method#AUTO}. */
  public static Fitter auto() {
    return new Fitter(Method.AUTO, new Settings());
  }

  /** Returns a fitter with a method. */
  public static Fitter of(Method method) {
    return auto().withMethod(method);
  }

  private Fitter with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Fitter(method, copy);
  }

  /** Sets the method. Options that it has no use for are ignored. */
  public Fitter withMethod(Method method) {
    return new Fitter(method, settings);
  }

  /** Fixes α, the number of cases that a row's prior mean is worth, for every table. */
  public Fitter withAlpha(double alpha) {
    Double checked = new TablePrior.Partial(alpha, null, null).alpha();
    return with(s -> s.alpha = checked);
  }

  /** Fixes π for every table. */
  public Fitter withPi(Pi pi) {
    return with(s -> s.pi = Objects.requireNonNull(pi, "pi"));
  }

  /** Sets the equivalent sample size of {@link Method#BDEU}. The default is 1. */
  public Fitter withEss(double ess) {
    return with(s -> s.ess = Require.positive("the equivalent sample size", ess));
  }

  /**
   * Takes the network's own tables as the prior means, each row worth {@code strength} cases, which
   * is then α. A zero stays zero unless a case lands there, and a table without cases stays as it
   * is.
   */
  public Fitter withUpdate(double strength) {
    return with(
        s -> {
          s.updates = true;
          s.strength = Require.positive("the strength of an update", strength);
        });
  }

  /**
   * Takes the network's own tables as the prior means, and lets the data say how much they are
   * worth, down to nothing. The fit's notes report it. Only {@link Method#AUTO} can do this.
   *
   * @since 1.1
   */
  public Fitter withAutomaticUpdate() {
    return with(
        s -> {
          s.updates = true;
          s.strength = null;
        });
  }

  /** Sets the priors of some tables, by the name of their variable. They outrank α and π. */
  public Fitter withPriors(Map<String, TablePrior> priors) {
    return with(s -> s.priors = new TreeMap<>(Map.copyOf(priors)));
  }

  /** Sets the correlation mode, even for priors that record their own. The default is quadratic. */
  public Fitter withCorrelation(Correlation correlation) {
    return with(s -> s.correlation = Objects.requireNonNull(correlation, "correlation"));
  }

  /**
   * Sets the adjustment, even for priors that record their own. The default is smooth for {@link
   * Method#AUTO} and {@link Method#CV}, and clip otherwise.
   */
  public Fitter withAdjustment(Adjustment adjustment) {
    return with(s -> s.adjustment = Objects.requireNonNull(adjustment, "adjustment"));
  }

  /** Sets the number of folds of {@link Method#CV} and {@link Method#BLEND}. The default is 5. */
  public Fitter withFolds(int folds) {
    return with(s -> s.folds = Folds.check(folds));
  }

  /** Sets what {@link Method#CV} minimises. The default is the log-loss. */
  public Fitter withLoss(Loss loss) {
    return with(
        s -> {
          s.lossName = loss.toString();
          s.squaredLoss = loss.equals(Loss.SQUARED);
          s.target = loss.target;
        });
  }

  /**
   * Makes {@link #fit(Cases)} fill in missing cells by expectation-maximisation. Otherwise each
   * table uses the cases in which its own variables are present.
   */
  public Fitter withExpectationMaximisation() {
    return with(s -> s.em = true);
  }

  /**
   * Sets the seed that deals folds, and that starts a variable which is never observed. The default
   * is 1.
   */
  public Fitter withSeed(long seed) {
    return with(s -> s.seed = seed);
  }

  /** Sets the number of threads. The default is one for each processor. */
  public Fitter withThreads(int threads) {
    return with(s -> s.threads = Parallel.checkThreads(threads));
  }

  /** Sets who hears of the progress. */
  public Fitter withProgress(Progress progress) {
    return with(s -> s.progress = Objects.requireNonNull(progress, "progress"));
  }

  /** Returns the method. */
  public Method method() {
    return method;
  }

  /** Returns whether these options need the cases themselves, and not only their counts. */
  public boolean needsCases() {
    return settings.em || (method == Method.CV && settings.target != null);
  }

  /**
   * Estimates every table of the network that was counted.
   *
   * @throws InputException if a prior does not suit its table, or the options {@link #needsCases}
   */
  public FittedNetwork fit(Counts counts) {
    if (needsCases()) {
      throw new InputException(
          "filling in missing cells and scoring misclassification need the cases, not their"
              + " counts");
    }
    return new Fitting(method, settings).fit(counts, null);
  }

  /**
   * Estimates every table of the cases' network.
   *
   * @throws InputException if a prior does not suit its table
   */
  public FittedNetwork fit(Cases cases) {
    return new Fitting(method, settings).fit(cases.count(), cases);
  }

  /** Estimates one table that stands alone. */
  public FittedTable fit(TableCounts counts) {
    return new Fitting(method, settings).fit(counts, null);
  }

  /** Estimates one table that stands alone, under a prior. */
  public FittedTable fit(TableCounts counts, TablePrior prior) {
    return new Fitting(method, settings).fit(counts, Objects.requireNonNull(prior, "prior"));
  }

  /**
   * Makes a saved fit whole again, with its intervals and error bars, without the cases. A table
   * that no longer follows from its counts and prior, as after an edit, is taken as it stands, with
   * a warning.
   *
   * @throws InputException if a prior does not suit its table
   * @since 1.1
   */
  public static FittedNetwork restore(SavedFit saved) {
    return NetworkFit.restored(saved);
  }
}

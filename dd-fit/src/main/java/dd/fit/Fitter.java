package dd.fit;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.fit.choice.Folds;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Estimates tables. Start from {@link #auto} or {@link #of}, and derive copies with other options.
 * Immutable. The results do not depend on the number of threads.
 */
public final class Fitter {
  private final Settings settings;

  private Fitter(Settings settings) {
    this.settings = settings;
  }

  /** Returns a fitter with the default method, {@link Method#AUTO}. */
  public static Fitter auto() {
    return new Fitter(new Settings());
  }

  /** Returns a fitter with a method. */
  public static Fitter of(Method method) {
    return auto().withMethod(method);
  }

  private Fitter with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Fitter(copy);
  }

  /** Sets the method. Options that it has no use for are ignored. */
  public Fitter withMethod(Method method) {
    return with(s -> s.method = method);
  }

  /** Fixes α, the number of cases that a row's prior mean is worth, for every table. */
  public Fitter withAlpha(double alpha) {
    Double checked = new TablePrior.Partial(alpha, null, null).alpha();
    return with(s -> s.alpha = checked);
  }

  /** Fixes π for every table. */
  public Fitter withPi(Pi pi) {
    return with(s -> s.pi = pi);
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
    return with(s -> s.update = Require.positive("the strength of an update", strength));
  }

  /** Sets the priors of some tables, by the name of their variable. They outrank α and π. */
  public Fitter withPriors(Map<String, TablePrior> priors) {
    return with(s -> s.priors = new TreeMap<>(priors));
  }

  /** Sets the correlation mode, even for priors that record their own. The default is quadratic. */
  public Fitter withCorrelation(Correlation correlation) {
    return with(s -> s.correlation = correlation);
  }

  /**
   * Sets the adjustment, even for priors that record their own. The default is smooth for {@link
   * Method#AUTO} and {@link Method#CV}, and clip otherwise.
   */
  public Fitter withAdjustment(Adjustment adjustment) {
    return with(s -> s.adjustment = adjustment);
  }

  /** Sets the number of folds of {@link Method#CV}. The default is 5. */
  public Fitter withFolds(int folds) {
    return with(s -> s.folds = Folds.check(folds));
  }

  /** Sets what {@link Method#CV} minimises. The default is the log-loss. */
  public Fitter withLoss(Loss loss) {
    return with(s -> s.loss = loss);
  }

  /**
   * Makes {@link #fit(Cases)} fill in missing cells by expectation-maximisation. Otherwise each
   * table uses the cases in which its own variables are present.
   */
  public Fitter withExpectationMaximisation() {
    return with(s -> s.em = true);
  }

  /** Sets the seed that deals the folds of {@link Method#CV}. The default is 1. */
  public Fitter withSeed(long seed) {
    return with(s -> s.seed = seed);
  }

  /** Sets the number of threads. The default is one for each processor. */
  public Fitter withThreads(int threads) {
    return with(s -> s.threads = Parallel.checkThreads(threads));
  }

  /** Sets who hears of the progress. */
  public Fitter withProgress(Progress progress) {
    return with(s -> s.progress = progress);
  }

  /** Returns the method. */
  public Method method() {
    return settings.method;
  }

  /** Returns whether these options need the cases themselves, and not only their counts. */
  public boolean needsCases() {
    return settings.em || (settings.method == Method.CV && settings.loss.target != null);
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
    return new Plan(settings, counts).fit(null);
  }

  /**
   * Estimates every table of the cases' network.
   *
   * @throws InputException if a prior does not suit its table
   */
  public FittedNetwork fit(Cases cases) {
    NetworkFit available = new Plan(settings, cases.count()).fit(cases);
    return settings.em ? ExpectationMaximisation.run(settings, cases, available) : available;
  }

  /** Estimates one table that stands alone. */
  public FittedTable fit(TableCounts counts) {
    Plan.requireNoNetwork(settings);
    return Plan.alone(settings, counts, null);
  }

  /** Estimates one table that stands alone, under a prior. */
  public FittedTable fit(TableCounts counts, TablePrior prior) {
    Plan.requireNoNetwork(settings);
    return Plan.alone(settings, counts, prior);
  }
}

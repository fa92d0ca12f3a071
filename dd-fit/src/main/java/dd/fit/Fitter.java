package dd.fit;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Signs;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.fit.estimator.Options;
import dd.fit.estimator.Workers;
import dd.fit.folds.Folds;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import dd.prior.result.SavedFit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/**
 * Estimates tables. Start from {@link #auto} or {@link #of}, and derive copies with other options.
 * Immutable. An option that the method does not {@linkplain Method#takes take} is left out, with a
 * warning, whatever the order of the calls; see {@link #check}. The results do not depend on the
 * number of threads. Interrupting the calling thread ends a fit with a {@link
 * CancellationException}, and leaves no thread running.
 */
public final class Fitter {
  private final Request request;
  private final Map<String, TablePrior> priors;
  private final Signs signs;
  private final boolean fillsIn;
  private final Workers workers;

  private Fitter(
      Request request,
      Map<String, TablePrior> priors,
      Signs signs,
      boolean fillsIn,
      Workers workers) {
    this.signs = signs;
    this.request = request;
    this.priors = priors;
    this.fillsIn = fillsIn;
    this.workers = workers;
  }

  /** Returns a fitter with the default method, {@link Method#AUTO}. */
  public static Fitter auto() {
    return new Fitter(
        new Request(null, Options.NONE, null, Map.of()),
        Map.of(),
        Signs.NONE,
        false,
        new Workers(Parallel.defaultThreads(), Progress.NONE));
  }

  /** Returns a fitter with a method. */
  public static Fitter of(Method method) {
    return auto().withMethod(method);
  }

  private Options options() {
    return request.given();
  }

  private Fitter with(Options options) {
    return with(new Request(request.chosen(), options, request.earlier(), request.recorded()));
  }

  private Fitter with(Request other) {
    return new Fitter(other, priors, signs, fillsIn, workers);
  }

  /** Sets the method. */
  public Fitter withMethod(Method method) {
    Objects.requireNonNull(method, "method");
    return with(new Request(method, options(), request.earlier(), request.recorded()));
  }

  /**
   * Says that the counts include those of a saved fit. It then supplies its method, options,
   * priors, signs and expert, where this fitter is given no others, so that the result is that of
   * all the cases at once.
   *
   * @since 1.3
   */
  public Fitter continuing(SavedFit saved) {
    return with(
        new Request(
            request.chosen(),
            options(),
            new EarlierFit(Objects.requireNonNull(saved, "saved")),
            request.recorded()));
  }

  /**
   * Sets more {@linkplain FittedNetwork#settings settings} for the fit to record, such as how its
   * cases were read. They have no effect on it.
   *
   * @since 1.3
   */
  public Fitter withRecorded(Map<String, String> settings) {
    return with(new Request(request.chosen(), options(), request.earlier(), Map.copyOf(settings)));
  }

  /** Fixes α, the number of cases that a row's prior mean is worth, for every table. */
  public Fitter withAlpha(double alpha) {
    return with(
        options()
            .withAlpha(Objects.requireNonNull(new TablePrior.Partial(alpha, null, null).alpha())));
  }

  /** Fixes π for every table. */
  public Fitter withPi(Pi pi) {
    return with(options().withPi(pi));
  }

  /** Sets the equivalent sample size of {@link Method#BDEU}. The default is 1. */
  public Fitter withEss(double ess) {
    return with(options().withEss(Require.positive("the equivalent sample size", ess)));
  }

  /**
   * Takes the network's own tables as the prior means, each row worth {@code strength} cases, which
   * is then α. A zero stays zero unless a case lands there, and a table without cases stays as it
   * is.
   */
  public Fitter withUpdate(double strength) {
    return with(options().withUpdate(Require.positive("the strength of an update", strength)));
  }

  /**
   * Takes the network's own tables as the prior means, and lets the data say how much they are
   * worth, down to nothing. The fit's notes report it. Only {@link Method#AUTO} can do this.
   *
   * @since 1.1
   */
  public Fitter withAutomaticUpdate() {
    return with(options().withUpdate(null));
  }

  /** Sets the priors of some tables, by the name of their variable. They outrank α and π. */
  public Fitter withPriors(Map<String, TablePrior> priors) {
    return new Fitter(request, Map.copyOf(priors), signs, fillsIn, workers);
  }

  /**
   * Makes every table obey some signs, besides those of the network itself. The fitted network
   * carries them all.
   *
   * @since 1.2
   */
  public Fitter withSigns(Signs more) {
    return new Fitter(request, priors, Objects.requireNonNull(more, "signs"), fillsIn, workers);
  }

  /** Sets the correlation mode, even for priors that record their own. The default is quadratic. */
  public Fitter withCorrelation(Correlation correlation) {
    return with(options().withCorrelation(correlation));
  }

  /**
   * Sets the adjustment, even for priors that record their own. The default is smooth for {@link
   * Method#AUTO} and {@link Method#CV}, and clip otherwise.
   */
  public Fitter withAdjustment(Adjustment adjustment) {
    return with(options().withAdjustment(adjustment));
  }

  /** Sets the number of folds of {@link Method#CV} and {@link Method#BLEND}. The default is 5. */
  public Fitter withFolds(int folds) {
    return with(options().withFolds(Folds.check(folds)));
  }

  /** Sets what {@link Method#CV} minimises. The default is the log-loss. */
  public Fitter withLoss(Loss loss) {
    return with(options().withLoss(loss.definition));
  }

  /**
   * Makes {@link #fit(Cases)} fill in missing cells by expectation-maximisation. Otherwise each
   * table uses the cases in which its own variables are present.
   */
  public Fitter withExpectationMaximisation() {
    return new Fitter(request, priors, signs, true, workers);
  }

  /**
   * Sets the seed that deals folds, and that starts a variable which is never observed. The default
   * is 1.
   */
  public Fitter withSeed(long seed) {
    return with(options().withSeed(seed));
  }

  /** Sets the number of threads. The default is one for each processor. */
  public Fitter withThreads(int threads) {
    return new Fitter(
        request,
        priors,
        signs,
        fillsIn,
        new Workers(Parallel.checkThreads(threads), workers.progress()));
  }

  /** Sets who hears of the progress. */
  public Fitter withProgress(Progress progress) {
    return new Fitter(
        request,
        priors,
        signs,
        fillsIn,
        new Workers(workers.threads(), Objects.requireNonNull(progress, "progress")));
  }

  /** Returns the method. */
  public Method method() {
    return request.method();
  }

  /**
   * Checks the options against the method, as a fit does when it starts.
   *
   * @return a warning for each of the {@link #idleOptions}
   * @throws InputException if an update has no strength, and the method needs one
   * @since 1.2
   */
  public List<String> check() {
    return Remark.texts(List.copyOf(idleOptions().values()), Remark.Severity.WARNING);
  }

  /**
   * Returns the options that are set and have no effect, each with its warning, for a caller who
   * would rather refuse them.
   *
   * @since 1.3
   */
  public Map<FitOption, Remark> idleOptions() {
    return request.check(!priors.isEmpty(), fillsIn);
  }

  private NetworkEstimation estimation(boolean hasPrior) {
    return new NetworkEstimation(request, hasPrior, priors, signs, fillsIn, workers);
  }

  /** Returns whether these options need the cases themselves, and not only their counts. */
  public boolean needsCases() {
    return fillsIn || method().estimator(options()).needsCases();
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
    return estimation(false).fit(counts, null, null);
  }

  /**
   * Estimates every table of the cases' network.
   *
   * @throws InputException if a prior does not suit its table
   */
  public FittedNetwork fit(Cases cases) {
    return estimation(false).fit(cases.count(), cases, null);
  }

  /**
   * Estimates every table from some cases, whose missing cells may be filled in, and the counts of
   * others, such as a saved fit's.
   *
   * @throws InputException if the counts are for another network, or the cases are a weighted
   *     sample or in groups, or the loss needs all the cases
   * @since 1.3
   */
  public FittedNetwork fit(Cases cases, Counts counted) {
    if (cases.isSample()
        || cases.grouping().groups().isPresent()
        || method().estimator(options()).needsCases()) {
      throw new InputException(
          "survey weights, groups and a target need all the cases, not the counts of some");
    }
    Counts aligned = counted.alignedTo(cases.network());
    return estimation(false).fit(cases.count().merge(aligned), cases, aligned);
  }

  /** Estimates one table that stands alone. */
  public FittedTable fit(TableCounts counts) {
    return estimation(false).fit(counts, null);
  }

  /** Estimates one table that stands alone, under a prior. */
  public FittedTable fit(TableCounts counts, TablePrior prior) {
    return estimation(true).fit(counts, Objects.requireNonNull(prior, "prior"));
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
    return FitResult.restored(saved);
  }
}

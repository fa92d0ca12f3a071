package dd.app.command;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.Loss;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.io.Source;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that set priors and tune the methods, with those for the data that they are fitted
 * to.
 */
final class MethodFlags {
  /** What cross-validation minimises. */
  enum Criterion {
    LOG,
    SQUARED,
    MISCLASSIFICATION
  }

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Fix how many cases a row's prior mean is worth.")
  private @Nullable Double alpha;

  @Option(
      names = "--pi",
      paramLabel = "P0,P1,P2",
      description =
          "Fix the shares of the prior that all rows have in common, that go by the parents, and"
              + " that are each row's own.")
  private @Nullable String pi;

  @Option(
      names = "--ess",
      paramLabel = "S",
      description = "BDeu's equivalent sample size. Default: 1.")
  private double ess = 1;

  @Option(
      names = "--prior",
      paramLabel = "FILE",
      description = "Priors by variable, as JSON; the JSON output of a fit will do.")
  private @Nullable String prior;

  @Option(
      names = "--update",
      paramLabel = "STRENGTH",
      description =
          "Start from the network's own tables, each row worth so many cases; or 'auto' to let the"
              + " data say.")
  private @Nullable String update;

  @Option(
      names = "--correlation",
      paramLabel = "MODE",
      description = "quadratic (default), exact or published.")
  private @Nullable Correlation correlation;

  @Option(
      names = "--adjust",
      paramLabel = "HOW",
      description = "smooth (default for auto and cv), clip (for ol and eb) or none.")
  private @Nullable Adjustment adjustment;

  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      description =
          "What cv minimises: log (default), squared, or the misclassification of --target.")
  Criterion loss = Criterion.LOG;

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = "Folds of cv, blend and compare. Default: 5.")
  int folds = 5;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Deals the folds, and starts a latent variable. Default: 1.")
  long seed = 1;

  @Mixin DataFlags data;

  private @Nullable Source priors;

  /** Checks the options, before any file is read. */
  Fitter fitter(Invocation call, @Nullable String target) {
    if (update != null) {
      call.refuse("cannot go with --update, whose strength is alpha", "--alpha");
    }
    if (loss == Criterion.MISCLASSIFICATION && target == null) {
      throw call.misuse("--loss misclassification needs --target");
    }
    Fitter fitter = Fitter.auto().withSeed(seed).withThreads(data.read.threads(call));
    fitter = call.apply(fitter, "--alpha", alpha, Fitter::withAlpha);
    fitter = call.apply(fitter, "--pi", pi == null ? null : call.pi(pi), Fitter::withPi);
    fitter = call.apply(fitter, "--ess", ess, Fitter::withEss);
    fitter = call.apply(fitter, "--update", update, MethodFlags::withUpdate);
    fitter = call.apply(fitter, "--correlation", correlation, Fitter::withCorrelation);
    fitter = call.apply(fitter, "--adjust", adjustment, Fitter::withAdjustment);
    fitter = call.apply(fitter, "--folds", folds, Fitter::withFolds);

    fitter =
        fitter.withLoss(
            target != null && loss == Criterion.MISCLASSIFICATION
                ? Loss.misclassification(target)
                : loss == Criterion.SQUARED ? Loss.SQUARED : Loss.LOG);
    return data.fillsIn() ? fitter.withExpectationMaximisation() : fitter;
  }

  boolean hasPriors() {
    return prior != null;
  }

  boolean findsStrength() {
    return "auto".equalsIgnoreCase(update);
  }

  private static Fitter withUpdate(Fitter fitter, String strength) {
    try {
      return strength.equalsIgnoreCase("auto")
          ? fitter.withAutomaticUpdate()
          : fitter.withUpdate(Double.parseDouble(strength));
    } catch (NumberFormatException e) {
      throw new InputException("give a number of cases or 'auto', not " + Text.quote(strength), e);
    }
  }

  /** Reads the network, with its tables only if they will be used. */
  Network network(Invocation call, String file) {
    return update != null || prior != null || data.hasLatent()
        ? call.network(file)
        : call.structure(file);
  }

  DataReader reader(Invocation call, List<String> files) {
    DataReader reader = data.reader(call, files);
    if (update != null) {
      return reader.withAbsentColumnsAllowed();
    }
    return prior == null
        ? reader
        : reader.withAbsentColumnsAllowed(NetworkFiles.readPinned(priors(call, prior)));
  }

  private Source priors(Invocation call, String file) {
    priors = priors != null ? priors : call.source(file).inMemory();
    return priors;
  }

  /** Adds the file of priors, which can be read only once the network has its states. */
  Fitter withPriors(Invocation call, Fitter fitter, Network network) {
    return prior == null
        ? fitter
        : fitter.withPriors(NetworkFiles.readPriors(priors(call, prior), network));
  }
}

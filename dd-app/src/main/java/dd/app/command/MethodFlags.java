package dd.app.command;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.Loss;
import dd.fit.Method;
import dd.fit.option.FitOption;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.io.Source;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.TablePrior;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that set priors and tune the methods, with those for the data that they are fitted
 * to.
 */
final class MethodFlags {
  /** What cross-validation minimises. */
  enum LossName {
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
  private @Nullable Double ess;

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
  @Nullable LossName loss;

  @Option(names = "--folds", paramLabel = "K", description = "The number of folds. Default: 5.")
  int folds = 5;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Deals the folds, and starts a latent variable. Default: 1.")
  long seed = 1;

  @Mixin private SignFlags signs;
  @Mixin DataFlags data;

  private @Nullable Source priors;

  /**
   * Whether a saved fit among the data has an expert, whom the network's tables might contradict.
   */
  boolean hasEarlierExpert;

  /**
   * Gives a fitter the options on the command line, before any file is read.
   *
   * @param holdsOut whether the command deals folds itself, and so has a use for their number and
   *     seed
   */
  Fitter fitter(Invocation call, Fitter start, @Nullable String target, boolean holdsOut) {
    Method method = start.method();
    if (loss == LossName.MISCLASSIFICATION && target == null) {
      throw call.misuse(Phrase.of("{--loss=} needs {--target}", "misclassification"));
    }
    if (alpha != null && update != null) {
      throw call.misuse("--alpha", "cannot go with an update, whose strength is alpha");
    }
    Fitter fitter = start.withThreads(data.read.threads(call));
    fitter = call.apply(fitter, "--alpha", alpha, Fitter::withAlpha);
    fitter = call.apply(fitter, "--pi", pi == null ? null : call.pi(pi), Fitter::withPi);
    fitter = call.apply(fitter, "--ess", ess, Fitter::withEss);
    fitter = call.apply(fitter, "--update", update, MethodFlags::withUpdate);
    fitter = call.apply(fitter, "--correlation", correlation, Fitter::withCorrelation);
    fitter = call.apply(fitter, "--adjust", adjustment, Fitter::withAdjustment);
    fitter =
        call.apply(fitter, "--loss", loss, (before, name) -> before.withLoss(loss(name, target)));
    Fitter folded = call.apply(fitter, "--folds", folds, Fitter::withFolds);
    fitter = call.has("--folds") && (!holdsOut || method.takes(FitOption.FOLDS)) ? folded : fitter;
    if (call.has("--seed") && (!holdsOut || data.fillsIn() || method.takes(FitOption.SEED))) {
      fitter = fitter.withSeed(seed);
    }
    fitter = fitter.withRecorded(data.settings());
    return data.fillsIn() ? fitter.withExpectationMaximisation() : fitter;
  }

  private static Loss loss(LossName name, @Nullable String target) {
    return switch (name) {
      case LOG -> Loss.LOG;
      case SQUARED -> Loss.SQUARED;
      case MISCLASSIFICATION -> Loss.misclassification(Objects.requireNonNull(target));
    };
  }

  /** Refuses an option without effect, of which the library only warns. */
  void refuseIdle(Invocation call, Fitter fitter) {
    // The priors can be read only later, so a blank one stands in.
    Fitter whole =
        prior == null
            ? fitter
            : fitter.withPriors(Map.of(prior, new TablePrior.Partial(null, null, null)));
    call.checked("--update", whole::idleOptions)
        .forEach(
            (option, warning) -> {
              if (!isTolerated(option, whole.method())) {
                throw call.misuse(warning);
              }
            });
  }

  /** Scripts pass these whatever the method, and every release has let them. */
  private static boolean isTolerated(FitOption option, Method method) {
    return switch (option) {
      case SEED -> true;
      case CORRELATION, ADJUSTMENT -> List.of(Method.BDEU, Method.K2, Method.MLE).contains(method);
      default -> false;
    };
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
    return update != null || prior != null || data.fillsIn() || hasEarlierExpert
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

  /**
   * Adds the signs and the file of priors, which can be read only once the network has its states.
   */
  Fitter withPriors(Invocation call, Fitter fitter, Network network) {
    Fitter signed = fitter.withSigns(signs(call, network));
    return prior == null
        ? signed
        : signed.withPriors(NetworkFiles.readPriors(priors(call, prior), network));
  }

  /** Returns the signs of the command line and of the file of priors. */
  Signs signs(Invocation call, Network network) {
    Signs stated = signs.signs(call, network);
    return prior == null ? stated : stated.and(NetworkFiles.readSigns(priors(call, prior)));
  }
}

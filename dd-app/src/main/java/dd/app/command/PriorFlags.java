package dd.app.command;

import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Loss;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that set priors and tune the methods, with those for the data that they are fitted
 * to.
 */
final class PriorFlags {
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
      description = "Start from the network's own tables, each row worth so many cases.")
  private @Nullable Double update;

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
      description = "Folds of cross-validation. Default: 5.")
  int folds = 5;

  @Option(names = "--seed", paramLabel = "N", description = "Deals the folds. Default: 1.")
  long seed = 1;

  @Mixin DataFlags data;

  /** Returns the files that no output may overwrite. */
  List<String> inputs(List<String> files) {
    return Stream.concat(files.stream(), Stream.ofNullable(prior)).toList();
  }

  /** Checks the options, before any file is read. */
  Fitter fitter(Invocation call, @Nullable String target) {
    if (update != null) {
      call.refuse("cannot go with --update, whose strength is alpha", "--alpha");
    }
    if (loss == Criterion.MISCLASSIFICATION && target == null) {
      throw call.misuse("--loss misclassification needs --target");
    }
    Fitter fitter = Fitter.auto().withSeed(seed).withThreads(data.read.threads(call));
    fitter = apply(call, fitter, "--alpha", alpha, Fitter::withAlpha);
    fitter = apply(call, fitter, "--pi", pi == null ? null : call.pi(pi), Fitter::withPi);
    fitter = apply(call, fitter, "--ess", ess, Fitter::withEss);
    fitter = apply(call, fitter, "--update", update, Fitter::withUpdate);
    fitter = apply(call, fitter, "--correlation", correlation, Fitter::withCorrelation);
    fitter = apply(call, fitter, "--adjust", adjustment, Fitter::withAdjustment);
    fitter = apply(call, fitter, "--folds", folds, Fitter::withFolds);

    fitter =
        fitter.withLoss(
            target != null && loss == Criterion.MISCLASSIFICATION
                ? Loss.misclassification(target)
                : loss == Criterion.SQUARED ? Loss.SQUARED : Loss.LOG);
    return data.missing == DataFlags.Missing.EM ? fitter.withExpectationMaximisation() : fitter;
  }

  private static <T> Fitter apply(
      Invocation call,
      Fitter fitter,
      String option,
      @Nullable T value,
      BiFunction<Fitter, T, Fitter> with) {
    return value == null ? fitter : call.checked(option, () -> with.apply(fitter, value));
  }

  /** Reads the network, with its tables only if they will be used. */
  Network network(Invocation call, String file) {
    return update != null || prior != null ? call.network(file) : call.structure(file);
  }

  DataReader reader(Invocation call, List<String> files) {
    DataReader reader = data.reader(call, files);
    return update == null ? reader : reader.withAbsentColumnsAllowed();
  }

  /** Adds the file of priors, which can be read only once the network has its states. */
  Fitter withPriors(Invocation call, Fitter fitter, Network network) {
    return prior == null
        ? fitter
        : fitter.withPriors(NetworkFiles.readPriors(call.source(prior), network));
  }
}

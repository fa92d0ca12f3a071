package dd.fit;

import dd.core.Progress;
import dd.core.support.Parallel;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link Fitter}. Each copy is changed once, before the fitter that owns it
 * exists.
 */
final class Settings {
  Method method = Method.AUTO;
  @Nullable Double alpha;
  @Nullable Pi pi;
  double ess = 1;
  @Nullable Double update;
  Map<String, TablePrior> priors = Map.of();
  @Nullable Correlation correlation;
  @Nullable Adjustment adjustment;
  int folds = 5;
  Loss loss = Loss.LOG;
  boolean em;
  long seed = 1;
  int threads = Parallel.defaultThreads();
  Progress progress = Progress.NONE;

  Settings copy() {
    Settings copy = new Settings();
    copy.method = method;
    copy.alpha = alpha;
    copy.pi = pi;
    copy.ess = ess;
    copy.update = update;
    copy.priors = priors;
    copy.correlation = correlation;
    copy.adjustment = adjustment;
    copy.folds = folds;
    copy.loss = loss;
    copy.em = em;
    copy.seed = seed;
    copy.threads = threads;
    copy.progress = progress;
    return copy;
  }

  Correlation correlation() {
    return Objects.requireNonNullElse(correlation, Correlation.QUADRATIC);
  }

  Adjustment adjustment() {
    return Objects.requireNonNullElse(
        adjustment,
        method == Method.AUTO || method == Method.CV ? Adjustment.SMOOTH : Adjustment.CLIP);
  }

  /** Returns the parts as a prior in full, under these settings. */
  TablePrior.Stated stated(List<TablePrior.Part> parts) {
    return new TablePrior.Stated(parts, adjustment(), correlation());
  }

  TablePrior.Stated stated(Prior prior) {
    return stated(TablePrior.of(prior).parts());
  }

  /** Completes a user's prior. An option that the caller set outranks what the prior records. */
  TablePrior.Stated complete(TablePrior.Stated given) {
    return new TablePrior.Stated(
        given.parts(),
        adjustment != null || given.adjustment() == null ? adjustment() : given.adjustment(),
        correlation != null || given.correlation() == null ? correlation() : given.correlation());
  }
}

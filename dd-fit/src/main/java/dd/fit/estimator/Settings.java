package dd.fit.estimator;

import dd.core.Progress;
import dd.core.support.Parallel;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.TablePrior;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The options of a fit. Each copy is changed once, before the fitter that owns it exists. */
public final class Settings {
  public @Nullable Double alpha;
  public @Nullable Pi pi;
  public double ess = 1;

  /**
   * Whether the network's tables are the prior means, and what each row is worth; null if the data
   * is to say.
   */
  public boolean updates;

  public @Nullable Double strength;
  public Map<String, TablePrior> priors = Map.of();
  public @Nullable Correlation correlation;
  public @Nullable Adjustment adjustment;
  public int folds = 5;

  /**
   * What cross-validation minimises: its name, and either a loss on each table or errors in
   * predicting a target.
   */
  public String lossName = "log-loss";

  public boolean squaredLoss;
  public @Nullable String target;
  public boolean em;
  public long seed = 1;
  public int threads = Parallel.defaultThreads();
  public Progress progress = Progress.NONE;

  /** Returns a copy to change. */
  public Settings copy() {
    Settings copy = new Settings();
    copy.alpha = alpha;
    copy.pi = pi;
    copy.ess = ess;
    copy.updates = updates;
    copy.strength = strength;
    copy.priors = priors;
    copy.correlation = correlation;
    copy.adjustment = adjustment;
    copy.folds = folds;
    copy.lossName = lossName;
    copy.squaredLoss = squaredLoss;
    copy.target = target;
    copy.em = em;
    copy.seed = seed;
    copy.threads = threads;
    copy.progress = progress;
    return copy;
  }

  /** Returns the α that is fixed for all tables: an update's strength outranks a plain α. */
  public @Nullable Double fixedAlpha() {
    return updates ? strength : alpha;
  }

  /** Returns the options that affect the result, by the names that a saved fit gives them. */
  public Map<String, String> describe() {
    Map<String, String> options = new TreeMap<>();
    BiConsumer<String, @Nullable Object> put =
        (name, value) -> {
          if (value != null) {
            options.put(
                name,
                value instanceof Enum<?>
                    ? value.toString().toLowerCase(Locale.ROOT)
                    : value.toString());
          }
        };
    put.accept("alpha", alpha);
    put.accept("pi", pi == null ? null : pi.shared() + "," + pi.parents() + "," + pi.own());
    put.accept("ess", ess);
    put.accept("update", updates ? Objects.toString(strength, "auto") : null);
    put.accept("priors", priors.isEmpty() ? null : String.join(", ", priors.keySet()));
    put.accept("correlation", correlation);
    put.accept("adjust", adjustment);
    put.accept("folds", folds);
    put.accept("loss", lossName);
    put.accept("em", em);
    put.accept("seed", seed);
    return options;
  }
}

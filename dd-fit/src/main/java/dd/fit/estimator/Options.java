package dd.fit.estimator;

import dd.fit.folds.HeldOutLoss;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The values that a caller has given to options, and the defaults of the rest. Immutable. */
public final class Options {
  /** No option is set. */
  public static final Options NONE = new Options();

  private @Nullable Double alpha;
  private @Nullable Pi pi;
  private @Nullable Double ess;
  private @Nullable Correlation correlation;
  private @Nullable Adjustment adjustment;
  private @Nullable HeldOutLoss loss;
  private @Nullable Integer folds;
  private @Nullable Long seed;
  private @Nullable Double strength;
  private boolean findsStrength;

  private Options() {}

  private Options with(Consumer<Options> change) {
    Options copy = new Options();
    copy.alpha = alpha;
    copy.pi = pi;
    copy.ess = ess;
    copy.correlation = correlation;
    copy.adjustment = adjustment;
    copy.loss = loss;
    copy.folds = folds;
    copy.seed = seed;
    copy.strength = strength;
    copy.findsStrength = findsStrength;
    change.accept(copy);
    return copy;
  }

  /** Returns a copy with α. */
  public Options withAlpha(double value) {
    return with(copy -> copy.alpha = value);
  }

  /** Returns a copy with π. */
  public Options withPi(Pi value) {
    return with(copy -> copy.pi = Objects.requireNonNull(value, "pi"));
  }

  /** Returns a copy with BDeu's equivalent sample size. */
  public Options withEss(double value) {
    return with(copy -> copy.ess = value);
  }

  /** Returns a copy with a correlation mode. */
  public Options withCorrelation(Correlation value) {
    return with(copy -> copy.correlation = Objects.requireNonNull(value, "correlation"));
  }

  /** Returns a copy with an adjustment. */
  public Options withAdjustment(Adjustment value) {
    return with(copy -> copy.adjustment = Objects.requireNonNull(value, "adjustment"));
  }

  /** Returns a copy with what cross-validation minimises. */
  public Options withLoss(HeldOutLoss value) {
    return with(copy -> copy.loss = Objects.requireNonNull(value, "loss"));
  }

  /** Returns a copy with a number of folds. */
  public Options withFolds(int value) {
    return with(copy -> copy.folds = value);
  }

  /** Returns a copy with a seed. */
  public Options withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Returns a copy that updates the network's tables, with a strength, or null to find one. */
  public Options withUpdate(@Nullable Double value) {
    return with(
        copy -> {
          copy.strength = value;
          copy.findsStrength = value == null;
        });
  }

  /** Returns a copy without some options. */
  public Options without(Collection<FitOption> options) {
    return with(copy -> options.forEach(copy::clear));
  }

  private void clear(FitOption option) {
    switch (option) {
      case ALPHA -> alpha = null;
      case PI -> pi = null;
      case ESS -> ess = null;
      case CORRELATION -> correlation = null;
      case ADJUSTMENT -> adjustment = null;
      case LOSS -> loss = null;
      case FOLDS -> folds = null;
      case SEED -> seed = null;
      case UPDATE -> strength = null;
      case AUTOMATIC_UPDATE -> findsStrength = false;
    }
  }

  /** Returns whether an option is set. */
  public boolean has(FitOption option) {
    return switch (option) {
      case ALPHA -> alpha != null;
      case PI -> pi != null;
      case ESS -> ess != null;
      case CORRELATION -> correlation != null;
      case ADJUSTMENT -> adjustment != null;
      case LOSS -> loss != null;
      case FOLDS -> folds != null;
      case SEED -> seed != null;
      case UPDATE -> strength != null;
      case AUTOMATIC_UPDATE -> findsStrength;
    };
  }

  /** Returns what is fixed of every table's prior. An update's strength is α. */
  public FixedPrior fixed() {
    boolean updates = findsStrength || strength != null;
    return new FixedPrior(updates ? strength : alpha, pi, updates);
  }

  /** Returns BDeu's equivalent sample size. */
  public double ess() {
    return ess == null ? 1 : ess;
  }

  /** Returns the correlation mode, if it is set. */
  public Optional<Correlation> correlation() {
    return Optional.ofNullable(correlation);
  }

  /** Returns the adjustment, if it is set. */
  public Optional<Adjustment> adjustment() {
    return Optional.ofNullable(adjustment);
  }

  /** Returns what cross-validation minimises. */
  public HeldOutLoss loss() {
    return loss == null ? HeldOutLoss.LOG : loss;
  }

  /** Returns the number of folds. */
  public int folds() {
    return folds == null ? 5 : folds;
  }

  /** Returns the seed. */
  public long seed() {
    return seed == null ? 1 : seed;
  }

  /** Returns a new map of the values, by the names that a saved fit gives them. */
  public Map<String, String> describe() {
    Map<String, String> named =
        new TreeMap<>(
            Map.of(
                "ess",
                Double.toString(ess()),
                "folds",
                Integer.toString(folds()),
                "loss",
                loss().toString(),
                "seed",
                Long.toString(seed())));
    FixedPrior fixed = fixed();
    if (fixed.updates() || fixed.alpha() != null) {
      named.put(fixed.updates() ? "update" : "alpha", Objects.toString(fixed.alpha(), "auto"));
    }
    if (pi != null) {
      named.put("pi", pi.shared() + "," + pi.parents() + "," + pi.own());
    }
    correlation().ifPresent(mode -> named.put("correlation", mode.name().toLowerCase(Locale.ROOT)));
    adjustment().ifPresent(mode -> named.put("adjust", mode.name().toLowerCase(Locale.ROOT)));
    return named;
  }
}

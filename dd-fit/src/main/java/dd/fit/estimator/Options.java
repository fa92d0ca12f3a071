package dd.fit.estimator;

import dd.core.InputException;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.fit.folds.Folds;
import dd.fit.folds.HeldOutLoss;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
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

  /** Returns the options of a saved fit, from what {@link #describe} gave it. */
  public static Options described(Map<String, String> named) {
    Options options = new Options();
    named.forEach(
        (name, value) -> {
          try {
            options.set(name, value);
          } catch (IllegalArgumentException e) {
            throw new InputException(
                "the saved fit's setting " + Text.quote(name) + " cannot be " + Text.quote(value),
                e);
          }
        });
    return options;
  }

  /** A loss that needs the cases themselves is of no use with saved counts. */
  private void set(String name, String value) {
    switch (name) {
      case "alpha" -> alpha = Require.positive(name, Double.parseDouble(value));
      case "ess" -> ess = Require.positive(name, Double.parseDouble(value));
      case "folds" -> folds = Folds.check(Integer.parseInt(value));
      case "seed" -> seed = Long.valueOf(value);
      case "correlation" -> correlation = Correlation.valueOf(value.toUpperCase(Locale.ROOT));
      case "adjust" -> adjustment = Adjustment.valueOf(value.toUpperCase(Locale.ROOT));
      case "loss" ->
          loss = value.equals(HeldOutLoss.SQUARED.toString()) ? HeldOutLoss.SQUARED : null;
      case "update" -> {
        findsStrength = value.equals("auto");
        strength = findsStrength ? null : Require.positive(name, Double.parseDouble(value));
      }
      case "pi" -> {
        double[] shares =
            Arrays.stream(value.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
        Require.length(name, shares.length, 3);
        pi = Pi.symmetric(shares[0], shares[1], shares[2]);
      }
      default -> {}
    }
  }

  /** Returns these options, and some others where these are not set. */
  public Options or(Options other) {
    return with(
        copy -> {
          copy.alpha = either(alpha, other.alpha);
          copy.pi = either(pi, other.pi);
          copy.ess = either(ess, other.ess);
          copy.correlation = either(correlation, other.correlation);
          copy.adjustment = either(adjustment, other.adjustment);
          copy.loss = either(loss, other.loss);
          copy.folds = either(folds, other.folds);
          copy.seed = either(seed, other.seed);
          copy.strength = either(strength, other.strength);
          copy.findsStrength |= other.findsStrength;
        });
  }

  private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first != null ? first : second;
  }

  /**
   * Returns a new map of the values, by the names that a saved fit gives them.
   *
   * @param used says which options are listed with their defaults, if they are not set
   */
  public Map<String, String> describe(Predicate<FitOption> used) {
    Map<String, String> named = new TreeMap<>();
    Map.of(
            FitOption.ESS,
            ess(),
            FitOption.FOLDS,
            folds(),
            FitOption.LOSS,
            loss(),
            FitOption.SEED,
            seed())
        .forEach(
            (option, value) -> {
              if (has(option) || used.test(option)) {
                named.put(option.name().toLowerCase(Locale.ROOT), value.toString());
              }
            });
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

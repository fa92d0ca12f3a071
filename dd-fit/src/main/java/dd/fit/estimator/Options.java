package dd.fit.estimator;

import dd.fit.folds.Objective;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.Pi;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The values that a caller has given to options, and the defaults of the rest. Immutable. */
public final class Options {
  /** No option is set. */
  public static final Options NONE = new Options(new EnumMap<>(FitOption.class));

  private final EnumMap<FitOption, Object> values;

  private Options(EnumMap<FitOption, Object> values) {
    this.values = values;
  }

  /** Returns a copy with a value, which has the type of the option's getter here. */
  public Options with(FitOption option, Object value) {
    EnumMap<FitOption, Object> copy = new EnumMap<>(values);
    copy.put(option, Objects.requireNonNull(value, option.setter()));
    return new Options(copy);
  }

  /** Returns a copy without some options. */
  public Options without(Collection<FitOption> options) {
    EnumMap<FitOption, Object> copy = new EnumMap<>(values);
    copy.keySet().removeAll(options);
    return new Options(copy);
  }

  /** Returns the options that are set, in the order of their declaration. */
  public Set<FitOption> given() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Returns what is fixed of every table's prior. */
  public FixedPrior fixed() {
    return new FixedPrior(
        (Double) values.getOrDefault(FitOption.UPDATE, values.get(FitOption.ALPHA)),
        (Pi) values.get(FitOption.PI),
        values.containsKey(FitOption.UPDATE) || values.containsKey(FitOption.AUTOMATIC_UPDATE));
  }

  /** Returns BDeu's equivalent sample size. */
  public double ess() {
    return (Double) values.getOrDefault(FitOption.ESS, 1.0);
  }

  /** Returns the correlation mode, if it is set. */
  public Optional<Correlation> correlation() {
    return Optional.ofNullable((Correlation) values.get(FitOption.CORRELATION));
  }

  /** Returns the adjustment, if it is set. */
  public Optional<Adjustment> adjustment() {
    return Optional.ofNullable((Adjustment) values.get(FitOption.ADJUSTMENT));
  }

  /** Returns what cross-validation minimises. */
  public Objective objective() {
    return (Objective) values.getOrDefault(FitOption.LOSS, Objective.LOG);
  }

  /** Returns the number of folds. */
  public int folds() {
    return (Integer) values.getOrDefault(FitOption.FOLDS, 5);
  }

  /** Returns the seed. */
  public long seed() {
    return (Long) values.getOrDefault(FitOption.SEED, 1L);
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
                objective().toString(),
                "seed",
                Long.toString(seed())));
    FixedPrior fixed = fixed();
    if (fixed.updates() || fixed.alpha() != null) {
      named.put(fixed.updates() ? "update" : "alpha", Objects.toString(fixed.alpha(), "auto"));
    }
    Optional.ofNullable(fixed.pi())
        .ifPresent(pi -> named.put("pi", pi.shared() + "," + pi.parents() + "," + pi.own()));
    correlation().ifPresent(mode -> named.put("correlation", mode.name().toLowerCase(Locale.ROOT)));
    adjustment().ifPresent(mode -> named.put("adjust", mode.name().toLowerCase(Locale.ROOT)));
    return named;
  }
}

package dd.fit;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A method with the options that a caller gave, and the one rule for which of them suit it. */
record Request(Method method, Options options) {
  /**
   * Returns the options without effect. Priors are solved under any method, EM has a seed, and an
   * update's strength takes the place of α.
   */
  private List<FitOption> idle(boolean hasPriors, boolean fillsIn) {
    return Arrays.stream(FitOption.values())
        .filter(options::has)
        .filter(
            option ->
                switch (option) {
                  case CORRELATION, ADJUSTMENT -> !method.takes(option) && !hasPriors;
                  case SEED -> !method.takes(option) && !fillsIn;
                  case ALPHA -> !method.takes(option) || options.fixed().updates();
                  default -> !method.takes(option);
                })
        .toList();
  }

  /** Returns the options that have an effect. */
  Options used(boolean hasPriors, boolean fillsIn) {
    return options.without(idle(hasPriors, fillsIn));
  }

  /** Returns a warning for each option without effect. */
  Map<FitOption, Remark> check(boolean hasPriors, boolean fillsIn) {
    // Left out, this one would drop the expert whom the method could have used.
    if (options.has(FitOption.AUTOMATIC_UPDATE)
        && !method.takes(FitOption.AUTOMATIC_UPDATE)
        && method.takes(FitOption.UPDATE)) {
      throw new InputException("only the method auto can find an update's strength")
          .remedy("give {} a number by {withUpdate}", method.toString());
    }
    Map<FitOption, Remark> warnings = new EnumMap<>(FitOption.class);
    idle(hasPriors, fillsIn).forEach(option -> warnings.put(option, warning(option)));
    return warnings;
  }

  private Remark warning(FitOption option) {
    String reason =
        method.takes(option)
            ? " has no effect with an update, whose strength is alpha"
            : " has no effect with the method "
                + method
                + "; it belongs to "
                + Arrays.stream(Method.values())
                    .filter(other -> other.takes(option))
                    .map(Method::toString)
                    .collect(Collectors.joining(", "));
    return Remark.warning("idle-option", reason).after(Phrase.of("{" + option.setter() + "}"));
  }
}

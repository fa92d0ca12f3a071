package dd.fit;

import dd.core.InputException;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A method with the options that a caller gave, and the one rule for which of them suit it. */
record Request(Method method, Options options) {
  /**
   * Returns the options without effect. Priors are solved under any method, EM has a seed, and an
   * update's strength takes the place of α.
   */
  List<FitOption> idle(boolean hasPriors, boolean fillsIn) {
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
  List<String> check(boolean hasPriors, boolean fillsIn) {
    // Left out, this one would drop the expert whom the method could have used.
    if (options.has(FitOption.AUTOMATIC_UPDATE)
        && !method.takes(FitOption.AUTOMATIC_UPDATE)
        && method.takes(FitOption.UPDATE)) {
      throw new InputException(
          "only the method auto can find an update's strength; give "
              + method
              + " a number by withUpdate");
    }
    return idle(hasPriors, fillsIn).stream().map(this::warning).toList();
  }

  private String warning(FitOption option) {
    return option.setter()
        + (method.takes(option)
            ? " has no effect with an update, whose strength is alpha"
            : " has no effect with the method "
                + method
                + "; it belongs to "
                + Arrays.stream(Method.values())
                    .filter(other -> other.takes(option))
                    .map(Method::toString)
                    .collect(Collectors.joining(", ")));
  }
}

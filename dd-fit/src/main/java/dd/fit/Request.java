package dd.fit;

import dd.core.InputException;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A method with the options that a caller gave, and the one rule for which of them suit it.
 *
 * @param carried the options that were set before the method was, and perhaps for another
 */
record Request(Method method, Options options, Set<FitOption> carried) {
  Request with(FitOption option, Object value) {
    Set<FitOption> replaced =
        option == FitOption.UPDATE || option == FitOption.AUTOMATIC_UPDATE
            ? Set.of(FitOption.UPDATE, FitOption.AUTOMATIC_UPDATE)
            : Set.of(option);
    return new Request(
        method,
        options.without(replaced).with(option, value),
        carried.stream().filter(other -> other != option).collect(Collectors.toUnmodifiableSet()));
  }

  Request with(Method other) {
    return new Request(Objects.requireNonNull(other, "method"), options, options.given());
  }

  /** Returns the options without effect. Priors are solved under any method, and EM has a seed. */
  private List<FitOption> idle(boolean hasPriors, boolean fillsIn) {
    return options.given().stream()
        .filter(option -> !method.takes(option))
        .filter(
            option ->
                !(hasPriors && (option == FitOption.CORRELATION || option == FitOption.ADJUSTMENT)))
        .filter(option -> !(fillsIn && option == FitOption.SEED))
        .toList();
  }

  /** Returns the options that have an effect. */
  Options used(boolean hasPriors, boolean fillsIn) {
    return options.without(idle(hasPriors, fillsIn));
  }

  /**
   * Refuses an option without effect, or returns a warning of it where a release has accepted it.
   */
  List<String> check(boolean hasPriors, boolean fillsIn) {
    List<String> warnings = new ArrayList<>();
    for (FitOption option : idle(hasPriors, fillsIn)) {
      String message =
          option.setter()
              + " has no effect with the method "
              + method
              + "; it belongs to "
              + Arrays.stream(Method.values())
                  .filter(other -> other.takes(option))
                  .map(Method::toString)
                  .collect(Collectors.joining(", "));
      // Without a strength, an update could only drop the expert.
      boolean forgiven =
          carried.contains(option)
              && !(option == FitOption.AUTOMATIC_UPDATE && method.takes(FitOption.UPDATE));
      if (!forgiven && !method.estimator(options).tolerates().contains(option)) {
        throw new InputException(message);
      }
      warnings.add(message);
    }
    Options used = used(hasPriors, fillsIn);
    if (used.fixed().updates() && used.given().contains(FitOption.ALPHA)) {
      throw new InputException("withAlpha cannot go with an update, whose strength is alpha");
    }
    return warnings;
  }
}

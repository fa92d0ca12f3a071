package dd.fit;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.core.support.Text;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A method with the options that a caller gave, and the one rule for which of them suit it.
 *
 * @param chosen null if the caller named no method
 * @param earlier a saved fit that supplies what the caller did not give
 * @param recorded further settings for the fit to record
 */
record Request(
    @Nullable Method chosen,
    Options given,
    @Nullable EarlierFit earlier,
    Map<String, String> recorded) {
  Method method() {
    if (chosen != null || earlier == null) {
      return chosen != null ? chosen : Method.AUTO;
    }
    // An option that the saved method cannot take asks for the default.
    Method saved = earlier.method();
    return Arrays.stream(FitOption.values())
            .allMatch(
                option -> option == FitOption.SEED || !given.has(option) || saved.takes(option))
        ? saved
        : Method.AUTO;
  }

  private Options inherited() {
    return earlier == null ? Options.NONE : earlier.options(method(), given);
  }

  /** Warns if the saved fit's expert is left out. */
  Optional<Remark> droppedExpert() {
    return earlier != null
            && earlier.saved().settings().containsKey("update")
            && !given.or(inherited()).fixed().updates()
        ? Optional.of(
            Remark.warning(
                "dropped-expert",
                "the saved fit updated an expert's tables, which these options leave out"))
        : Optional.empty();
  }

  /** Says what comes from the saved fit, unless that is all as usual. */
  Optional<Remark> inheritance(Set<String> priors, boolean fillsIn) {
    Map<String, String> usual = Options.NONE.describe(option -> true);
    List<String> taken = new ArrayList<>();
    if (chosen == null && method() != Method.AUTO) {
      taken.add("method " + method());
    }
    inherited()
        .describe(option -> false)
        .forEach(
            (name, value) -> {
              if (!value.equals(usual.get(name))) {
                taken.add(name + " " + value.replaceFirst("\\.0$", ""));
              }
            });
    if (fillsIn && earlier != null && earlier.filledIn()) {
      taken.add("EM");
    }
    if (!priors.isEmpty()) {
      taken.add("the priors of " + Text.list(List.copyOf(new TreeSet<>(priors))));
    }
    return taken.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.note("inherited", "As in the saved fit: " + String.join("; ", taken) + "."));
  }

  /**
   * Returns the options without effect. Priors are solved under any method, EM has a seed, and an
   * update's strength takes the place of α.
   */
  private List<FitOption> idle(boolean hasPriors, boolean fillsIn) {
    return Arrays.stream(FitOption.values())
        .filter(given::has)
        .filter(
            option ->
                switch (option) {
                  case CORRELATION, ADJUSTMENT -> !method().takes(option) && !hasPriors;
                  case SEED -> !method().takes(option) && !fillsIn;
                  case ALPHA -> !method().takes(option) || given.fixed().updates();
                  default -> !method().takes(option);
                })
        .toList();
  }

  /** Returns the options that have an effect. */
  Options used(boolean hasPriors, boolean fillsIn) {
    return given.without(idle(hasPriors, fillsIn)).or(inherited());
  }

  /** Returns a warning for each option without effect. */
  Map<FitOption, Remark> check(boolean hasPriors, boolean fillsIn) {
    // Left out, this one would drop the expert whom the method could have used.
    if (given.has(FitOption.AUTOMATIC_UPDATE)
        && !method().takes(FitOption.AUTOMATIC_UPDATE)
        && method().takes(FitOption.UPDATE)) {
      throw new InputException("only the method auto can find an update's strength")
          .remedy("give {} a number by {withUpdate}", method().toString());
    }
    Map<FitOption, Remark> warnings = new EnumMap<>(FitOption.class);
    idle(hasPriors, fillsIn).forEach(option -> warnings.put(option, warning(option)));
    return warnings;
  }

  private Remark warning(FitOption option) {
    String reason =
        method().takes(option)
            ? " has no effect with an update, whose strength is alpha"
            : " has no effect with the method "
                + method()
                + "; it belongs to "
                + Arrays.stream(Method.values())
                    .filter(other -> other.takes(option))
                    .map(Method::toString)
                    .collect(Collectors.joining(", "));
    return Remark.warning("idle-option", reason).after(Phrase.of("{" + option.setter() + "}"));
  }
}

package dd.app.view;

import dd.core.Phrase;
import dd.fit.option.FitOption;
import java.util.Map;

/** Puts the command line's flags in place of the library's options, which its remarks name. */
public final class Flags {
  private static final Map<String, String> BY_OPTION =
      Map.ofEntries(
          Map.entry("withAdjustment", "--adjust"),
          Map.entry("withAlpha", "--alpha"),
          Map.entry("withAutomaticUpdate", "--update auto"),
          Map.entry("withEss", "--ess"),
          Map.entry("withFolds", "--folds"),
          Map.entry("withLoss", "--loss"),
          Map.entry("withOrder", "--order"),
          Map.entry("withPi", "--pi"),
          Map.entry("withSeed", "--seed"),
          Map.entry("withUpdate", "--update"),
          Map.entry("ignored", "--ignore"),
          Map.entry("withBins", "--bins"),
          Map.entry("withCodeBook", "--map"),
          Map.entry("withCodes", "--codes"),
          Map.entry("withColumns", "--columns"),
          Map.entry("withCompleteCasesOnly", "--missing drop"),
          Map.entry("withCorrelation", "--correlation"),
          Map.entry("withCuts", "--cuts"),
          Map.entry("withEncoding", "--encoding"),
          Map.entry("withExpectationMaximisation", "--missing em"),
          Map.entry("withGroup", "--group"),
          Map.entry("withSeries", "--series"),
          Map.entry("withTime", "--time"),
          Map.entry("withKeptTokens", "--keep"),
          Map.entry("withLatent", "--latent"),
          Map.entry("withMissingTokens", "--na"),
          Map.entry("withoutHeader", "--no-header"),
          Map.entry("withSamplingWeight", "--sampling-weight"),
          Map.entry("withSeparator", "--separator"),
          Map.entry("withSheet", "--sheet"),
          Map.entry("withUnknownAsMissing", "--unknown missing"),
          Map.entry("withWeight", "--weight"));

  private Flags() {}

  /** Returns an option of the library's as a flag. A flag stays as it is. */
  public static Phrase.Option spell(Phrase.Option option) {
    String[] words = BY_OPTION.getOrDefault(option.name(), option.name()).split(" ", -1);
    return new Phrase.Option(words[0], words.length > 1 ? words[1] : option.value());
  }

  /** Returns the flag that sets an option of a fit. */
  public static String of(FitOption option) {
    return spell(new Phrase.Option(option.setter(), "")).toString();
  }
}

package dd.app.command;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.support.Text;
import dd.io.DataReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a cell becomes a state. */
final class StateFlags {
  /** What a value is that matches no state. */
  enum Unknown {
    ERROR,
    MISSING
  }

  @Option(
      names = "--bins",
      paramLabel = "[X=]N",
      description =
          "N bins of equal counts, for X or for every numeric column without declared states. May"
              + " be repeated.")
  private List<String> bins = new ArrayList<>();

  @Option(
      names = "--cuts",
      paramLabel = "X=10,50",
      description = "Bins cut at these points, closed on the right. May be repeated.")
  private List<String> cuts = new ArrayList<>();

  @Option(
      names = "--codes",
      paramLabel = "0|1",
      description = "Whole numbers count the states, from 0 or from 1.")
  private @Nullable Integer codes;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "A code book; 'ddnet check -o' drafts one.")
  private @Nullable String codeBook;

  @Option(
      names = "--na",
      paramLabel = "TOKEN",
      description = "Marks a missing cell, besides empty, NA, N/A, NaN, ? and *. May be repeated.")
  private List<String> missingTokens = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "TOKEN",
      description = "One of those that is a state here. May be repeated.")
  private List<String> keptTokens = new ArrayList<>();

  @Option(
      names = "--unknown",
      paramLabel = "WHAT",
      description = "An undeclared state is an error (default) or missing.")
  private Unknown unknown = Unknown.ERROR;

  DataReader apply(Invocation call, DataReader plain) {
    if (!Collections.disjoint(missingTokens, keptTokens)) {
      throw call.misuse(Phrase.of("{--na} and {--keep} name the same token"));
    }
    DataReader reader = plain.withMissingTokens(missingTokens).withKeptTokens(keptTokens);
    reader = call.apply(reader, "--codes", codes, DataReader::withCodes);
    for (String value : bins) {
      reader = call.apply(reader, "--bins", value, StateFlags::withBins);
    }
    for (String value : cuts) {
      reader = call.apply(reader, "--cuts", value, StateFlags::withCuts);
    }
    reader = unknown == Unknown.MISSING ? reader.withUnknownAsMissing() : reader;
    return codeBook == null ? reader : reader.withCodeBook(call.source(codeBook));
  }

  private static DataReader withBins(DataReader reader, String value) {
    int equals = value.lastIndexOf('=');
    if (!value.substring(equals + 1).matches("\\d{1,9}")) {
      throw new InputException("give N or VARIABLE=N, not " + Text.quote(value));
    }
    int count = Integer.parseInt(value.substring(equals + 1));
    return equals < 0 ? reader.withBins(count) : reader.withBins(value.substring(0, equals), count);
  }

  private static DataReader withCuts(DataReader reader, String value) {
    int equals = value.lastIndexOf('=');
    try {
      return reader.withCuts(
          value.substring(0, equals),
          Arrays.stream(value.substring(equals + 1).split(",", -1))
              .mapToDouble(Double::parseDouble)
              .toArray());
    } catch (NumberFormatException | StringIndexOutOfBoundsException e) {
      throw new InputException(
          "give a variable and its points, such as Age=18,65, not " + Text.quote(value), e);
    }
  }
}

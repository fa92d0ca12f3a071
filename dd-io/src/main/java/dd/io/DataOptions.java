package dd.io;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.io.csv.CsvOptions;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link DataReader}. Each copy is changed once, before the reader that owns it
 * exists.
 */
final class DataOptions {
  final List<Source> sources;
  final Consumer<String> warnings;
  @Nullable String weight;
  Set<String> missingTokens = Set.of();
  boolean absentAllowed;
  boolean completeOnly;
  @Nullable String target;
  int threads = Parallel.defaultThreads();
  Progress progress = Progress.NONE;

  DataOptions(List<Source> sources, Consumer<String> warnings) {
    this.sources = sources;
    this.warnings = warnings;
  }

  DataOptions copy() {
    DataOptions copy = new DataOptions(sources, warnings);
    copy.weight = weight;
    copy.missingTokens = missingTokens;
    copy.absentAllowed = absentAllowed;
    copy.completeOnly = completeOnly;
    copy.target = target;
    copy.threads = threads;
    copy.progress = progress;
    return copy;
  }

  CsvOptions csv(Consumer<String> listener) {
    return new CsvOptions(
        weight,
        missingTokens,
        (place, absent) -> absent(place, absent, listener),
        target != null,
        threads,
        listener);
  }

  private void absent(String place, List<String> variables, Consumer<String> listener) {
    List<String> absent = variables.stream().filter(name -> !name.equals(target)).toList();
    String message = place + ": there is no column for " + Text.list(absent);
    if (!absent.isEmpty() && !absentAllowed) {
      throw new InputException(message + "; add or rename one");
    }
    if (!absent.isEmpty()) {
      listener.accept(message + ", taken as missing in every case");
    }
  }
}

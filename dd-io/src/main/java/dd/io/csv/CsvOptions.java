package dd.io.csv;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file of cases.
 *
 * @param weight the column of counts, if any
 * @param missingTokens what stands for a missing cell besides the usual tokens
 * @param absent is told of the variables that have no column, and throws if that will not do
 * @param keepEmptyRows whether a row of empty cells is a case
 */
public record CsvOptions(
    @Nullable String weight,
    Set<String> missingTokens,
    BiConsumer<String, List<String>> absent,
    boolean keepEmptyRows,
    int threads,
    Consumer<String> warnings) {

  private static final Set<String> USUALLY_MISSING = Set.of("", "NA", "NaN", "?", "*");

  boolean isMissing(String trimmed) {
    return USUALLY_MISSING.contains(trimmed) || missingTokens.contains(trimmed);
  }
}

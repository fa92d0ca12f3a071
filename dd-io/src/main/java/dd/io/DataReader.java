package dd.io;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.support.Parallel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads any mix of CSV files of cases and JSON files of counts, for a network. Variables without
 * declared states get them from the data, and the result's network has them. Start from {@link
 * #of}, and derive copies with other options. Immutable.
 */
public final class DataReader {
  private final DataOptions options;

  private DataReader(DataOptions options) {
    this.options = options;
  }

  /**
   * Returns a reader of some sources.
   *
   * @param warnings hears of what was skipped or had to be interpreted
   */
  public static DataReader of(List<Source> sources, Consumer<String> warnings) {
    return new DataReader(new DataOptions(List.copyOf(sources), warnings));
  }

  private DataReader with(Consumer<DataOptions> change) {
    DataOptions copy = options.copy();
    change.accept(copy);
    return new DataReader(copy);
  }

  /** Names a column that says how many cases each line stands for. */
  public DataReader withWeight(String column) {
    return with(o -> o.weight = column);
  }

  /**
   * Sets what marks a missing cell besides empty, NA, NaN, ? and *. A declared state never does.
   */
  public DataReader withMissingTokens(Collection<String> tokens) {
    return with(o -> o.missingTokens = Set.copyOf(tokens));
  }

  /**
   * Takes a variable that has no column as missing throughout, with a warning in place of an error.
   */
  public DataReader withAbsentColumnsAllowed() {
    return with(o -> o.absentAllowed = true);
  }

  /** Drops every case that has a missing cell, with a warning. */
  public DataReader withCompleteCasesOnly() {
    return with(o -> o.completeOnly = true);
  }

  /**
   * Reads cases for a prediction: the target needs no column, and a row of empty cells is a case,
   * so that the results line up with the file.
   */
  public DataReader withTarget(String target) {
    return with(o -> o.target = target);
  }

  /** Sets the number of threads. The default is one for each processor. */
  public DataReader withThreads(int threads) {
    return with(o -> o.threads = Parallel.checkThreads(threads));
  }

  /** Sets who hears of the progress. */
  public DataReader withProgress(Progress progress) {
    return with(o -> o.progress = progress);
  }

  /**
   * Counts the data, in memory that does not grow with the number of cases.
   *
   * @throws InputException if a file is broken or does not suit the network
   */
  public Counts count(Network network) {
    try (DataPass pass = new DataPass(options, network)) {
      Counter counter = Counter.of(pass.network());
      List<Counts> saved = new ArrayList<>();
      pass.read(block -> counter.add(block.columns(), block.weights(), block.size()), saved::add);
      return saved.stream().reduce(counter.counts(), Counts::merge);
    }
  }

  /**
   * Reads all cases into memory.
   *
   * @throws InputException if a file is broken, does not suit the network, or holds counts
   */
  public Cases cases(Network network) {
    try (DataPass pass = new DataPass(options, network)) {
      Cases.Builder cases = Cases.builder(pass.network());
      pass.read(
          block -> {
            for (int i = 0; i < block.size(); i++) {
              cases.add(block.states(i), block.weights()[i]);
            }
          },
          counts -> {
            throw new InputException(
                "this file holds counts, but the cases themselves are needed here; give the CSV"
                    + " files");
          });
      return cases.build();
    }
  }
}

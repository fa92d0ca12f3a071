package dd.io;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.inference.Scorer;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.io.cases.meaning.Evidence;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Key;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.source.csv.CodeBookCsv;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads cases for a network, from any mix of text files, ARFF, workbooks, saved counts, saved fits
 * and a program's own rows. Variables without declared states get them from the data, and the
 * result's network has them. Start from {@link #of}, and derive copies with other options.
 * Immutable.
 */
public final class DataReader {
  final List<Source> sources;
  final Remark.Listener warnings;
  final ReadOptions rules;

  private DataReader(List<Source> sources, Remark.Listener warnings, ReadOptions rules) {
    this.sources = sources;
    this.warnings = warnings;
    this.rules = rules;
  }

  /**
   * Returns a reader of some sources.
   *
   * @param warnings hears of what was skipped or had to be interpreted
   */
  public static DataReader of(List<Source> sources, Consumer<String> warnings) {
    return new DataReader(List.copyOf(sources), Remark.Listener.of(warnings), new ReadOptions());
  }

  private DataReader with(Object value, Consumer<ReadOptions> change) {
    Objects.requireNonNull(value, "an option's value");
    ReadOptions copy = rules.copy();
    change.accept(copy);
    return new DataReader(sources, warnings, copy);
  }

  /** Names a column that says how many cases each line stands for. */
  public DataReader withWeight(String column) {
    return with(column, r -> r.weigh(column, false));
  }

  /**
   * Names a column of survey weights, as {@link Cases#asSample} treats them.
   *
   * @since 1.1
   */
  public DataReader withSamplingWeight(String column) {
    return with(column, r -> r.weigh(column, true));
  }

  /**
   * Sets what marks a missing cell besides the usual tokens, such as NA and ?. A declared state
   * never does.
   */
  public DataReader withMissingTokens(Collection<String> tokens) {
    return with(tokens, r -> r.missingTokens = Set.copyOf(tokens));
  }

  /**
   * Sets the usual spellings of a missing cell that are states here.
   *
   * @since 1.1
   */
  public DataReader withKeptTokens(Collection<String> tokens) {
    return with(tokens, r -> r.keptTokens = Set.copyOf(tokens));
  }

  /**
   * Takes a value that matches no state as missing, with a note in place of an error.
   *
   * @since 1.1
   */
  public DataReader withUnknownAsMissing() {
    return with(this, r -> r.unknownIsMissing = true);
  }

  /**
   * Takes whole numbers for the indices of states, counted from 0 or from 1.
   *
   * @throws InputException for any other start
   * @since 1.1
   */
  public DataReader withCodes(int first) {
    return with(this, r -> r.firstCode = (int) Require.within("the first code", first, 0, 1));
  }

  /**
   * Reads a code book: a CSV file with the columns variable, column, value and state.
   *
   * @throws InputException if it is broken
   * @since 1.1
   */
  public DataReader withCodeBook(Source book) {
    return with(book, r -> r.codeBook = CodeBookCsv.read(book.toString(), book.text(warnings)));
  }

  /**
   * Cuts each numeric column without declared states that has more values into so many bins of
   * equal counts.
   *
   * @throws InputException unless there are 2 to 1,000
   * @since 1.1
   */
  public DataReader withBins(int bins) {
    return with(this, r -> r.bin(bins));
  }

  /**
   * Cuts one variable into so many bins of equal counts.
   *
   * @throws InputException unless there are 2 to 1,000
   * @since 1.1
   */
  public DataReader withBins(String variable, int bins) {
    return with(variable, r -> r.bin(variable, bins));
  }

  /**
   * Cuts a variable into bins that are closed on the right. It outranks {@link #withBins}.
   *
   * @throws InputException unless the points are finite and rise
   * @since 1.1
   */
  public DataReader withCuts(String variable, double... points) {
    return with(variable, r -> r.cut(variable, points));
  }

  /**
   * Says that a variable has no column. Fit it with expectation-maximisation.
   *
   * @param states how many it has, or 0 if the network declares them
   * @throws InputException for over 1,000
   * @since 1.1
   */
  public DataReader withLatent(String variable, int states) {
    return with(variable, r -> r.hide(variable, states));
  }

  /**
   * Takes a variable that has no column as missing throughout, with a warning in place of an error.
   */
  public DataReader withAbsentColumnsAllowed() {
    return with(this, r -> r.absentAllowed = true);
  }

  /**
   * Allows just these variables to have no column.
   *
   * @since 1.1
   */
  public DataReader withAbsentColumnsAllowed(Collection<String> variables) {
    return with(variables, r -> r.optional = Set.copyOf(variables));
  }

  /**
   * Reads files that have no header, and the network's variables in order, then any weight.
   *
   * @since 1.1
   */
  public DataReader withoutHeader() {
    return withColumns(List.of());
  }

  /**
   * Names the columns of files that have no header; {@code _} skips one.
   *
   * @since 1.1
   */
  public DataReader withColumns(List<String> names) {
    return with(names, r -> r.columns = List.copyOf(names));
  }

  /**
   * Sets the separator of text files. A space stands for any run of blanks.
   *
   * @throws InputException for a quote or a line end
   * @since 1.1
   */
  public DataReader withSeparator(char separator) {
    return with(this, r -> r.separate(separator));
  }

  /**
   * Sets the encoding of text files without a byte-order mark.
   *
   * @since 1.1
   */
  public DataReader withEncoding(Charset encoding) {
    return with(encoding, r -> r.encoding = encoding);
  }

  /**
   * Names the sheet to read from workbooks. The default is the one that has the columns.
   *
   * @since 1.1
   */
  public DataReader withSheet(String name) {
    return with(name, r -> r.sheet = name);
  }

  /**
   * Names a column whose equal values mark a group of lines. All lines are held.
   *
   * @since 1.3
   */
  public DataReader withGroup(String column) {
    return with(column, r -> r.key(Key.GROUP, column));
  }

  /**
   * Names a column of whole numbers or dates, by which X_lag1 is derived. All lines are held.
   *
   * @since 1.3
   */
  public DataReader withTime(String column) {
    return with(column, r -> r.key(Key.TIME, column));
  }

  /**
   * Names the column that says which series a line with a {@linkplain #withTime time} is of.
   *
   * @since 1.3
   */
  public DataReader withSeries(String column) {
    return with(column, r -> r.key(Key.SERIES, column));
  }

  /** Drops every case that has a missing cell, with a warning. */
  public DataReader withCompleteCasesOnly() {
    return with(this, r -> r.completeOnly = true);
  }

  /**
   * Reads cases for a prediction: the target needs no column, and a row of empty cells is a case,
   * so that the results line up with the file.
   */
  public DataReader withTarget(String target) {
    return with(target, r -> r.predict(target));
  }

  /** Sets the number of threads. The default is one for each processor. */
  public DataReader withThreads(int threads) {
    return with(this, r -> r.threads = Parallel.checkThreads(threads));
  }

  /** Sets who hears of the progress. */
  public DataReader withProgress(Progress progress) {
    return with(progress, r -> r.progress = progress);
  }

  /**
   * Sets who hears how the data was read: a sentence for each match that was not exact.
   *
   * @since 1.1
   */
  public DataReader withNotes(Consumer<String> notes) {
    return with(notes, r -> r.notes = Remark.Listener.of(notes));
  }

  /**
   * Counts the data, in memory that does not grow with the number of cases.
   *
   * @throws InputException if a file is broken or does not suit the network
   */
  public Counts count(Network network) {
    return DataPass.run(this, network, false, pass -> Gathering.counts(pass, block -> {}));
  }

  /**
   * Reads all cases into memory.
   *
   * @throws InputException if a file is broken, does not suit the network, or holds counts
   */
  public Cases cases(Network network) {
    return DataPass.run(this, network, false, Gathering::cases);
  }

  /**
   * Reads all the data without stopping at a fault, and says how it suits the network.
   *
   * @throws InputException if the options do not suit the network
   * @since 1.1
   */
  public DataCheck check(Network network) {
    return DataPass.run(this, network, true, CheckTally::run);
  }

  /**
   * Returns a CSV file with each case's {@link Scorer.Score}. The cases are read as it is written,
   * in memory that does not grow.
   *
   * @since 1.2
   */
  public Content scores(Network network) {
    return out -> Gathering.scores(with(this, r -> r.everyRow = true), network, out);
  }

  /**
   * Returns this reader's code book, with a line to fill in for each absent column and unmatched
   * value of a check. Such a line says TODO, and is refused until that is replaced.
   *
   * @since 1.1
   */
  public Content draftCodeBook(DataCheck check) {
    return draftCodeBook(check, Source.ofText("", ""));
  }

  /**
   * Returns an earlier code book with all its lines and columns, and the lines of a draft that it
   * lacks.
   *
   * @throws InputException if the source is neither empty nor a code book
   * @since 1.2
   */
  public Content draftCodeBook(DataCheck check, Source earlier) {
    return CheckTally.codeBook(check, rules, earlier.toString(), earlier.text(warnings));
  }

  /**
   * Returns evidence under the network's own names, matched as columns and cells are: Age=47 finds
   * its bin.
   *
   * @throws InputException if a name or a value matches none
   * @since 1.1
   */
  public Map<String, String> evidence(Network network, Map<String, String> given) {
    return Evidence.match(network, given, rules, new Findings(warnings, rules.notes, false));
  }
}

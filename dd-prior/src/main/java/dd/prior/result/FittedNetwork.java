package dd.prior.result;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.inference.Prediction;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.core.support.Parallel;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A network whose tables have been estimated. Immutable. */
public interface FittedNetwork {
  /** Returns the network with the estimates as its tables. */
  Network network();

  /** Returns the counts of the cases as they were given. */
  Counts counts();

  /** Returns the fit of each table, in the order of the variables. */
  List<FittedTable> tables();

  /** Returns the fit of a variable's table. */
  default FittedTable table(String variable) {
    return tables().get(network().indexOf(variable));
  }

  /** Returns the method's name, as the command line spells it. */
  String method();

  /** Returns sentences on how the priors were chosen and what was done to the estimates. */
  List<String> notes();

  /** Returns sentences on anything that the user should look into. */
  List<String> warnings();

  /**
   * Returns the notes and the warnings as values.
   *
   * @since 1.3
   */
  default List<Remark> remarks() {
    return Stream.concat(
            notes().stream().map(note -> Remark.note("other", note)),
            warnings().stream().map(warning -> Remark.warning("other", warning)))
        .toList();
  }

  /**
   * Returns the options of the fit, such as its {@code seed}, by name.
   *
   * @since 1.1
   */
  default Map<String, String> settings() {
    return Map.of();
  }

  /**
   * Returns those of the {@link #settings} that the method used, which are all that a saved fit
   * records.
   *
   * @since 1.3
   */
  default Map<String, String> usedSettings() {
    return settings();
  }

  /**
   * Returns the errors that rows share across tables. All others are independent between tables.
   *
   * @since 1.2
   */
  default List<JointError> jointErrors() {
    return List.of();
  }

  /**
   * Returns one cell, with its interval, by name.
   *
   * @param given the state of each of the variable's parents
   * @throws InputException if a name is unknown, or the states given are not those of just the
   *     parents
   * @since 1.1
   */
  default Cell cell(String variable, String state, Map<String, String> given, double level) {
    int v = network().indexOf(variable);
    int row = network().row(v, given);
    int x = network().variable(v).stateFor(state);
    FittedTable table = tables().get(v);
    return new Cell(
        table.table().probability(row, x),
        table.interval(row, x, level),
        table.counts().count(row, x),
        table.counts().rowCount(row));
  }

  /**
   * Answers a question, with bounds at a level. For many questions, prepare {@link Answers} once.
   *
   * @throws InputException as {@link Answers#ask} does
   * @since 1.3
   */
  default Reply ask(Question question, double level) {
    return Answers.of(this).withLevel(level).ask(question);
  }

  /**
   * Ranks what bears on the answer to a question, with bounds at a level.
   *
   * @throws InputException as {@link Answers#sensitivity} does
   * @since 1.3
   */
  default Sensitivity sensitivity(Question question, double level) {
    return Answers.of(this)
        .withLevel(level)
        .sensitivity(question, Parallel.defaultThreads(), Progress.NONE);
  }

  /**
   * Predicts a target in each case from its other cells. {@link Answers#predict} adds bounds.
   *
   * @throws InputException if the cases are for another structure
   * @since 1.3
   */
  default Prediction predict(Cases cases, String target) {
    return Prediction.of(network(), cases, target);
  }
}

package dd.io.network;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Folding;
import dd.core.support.Text;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A network as a file gives it. Every reader fills one in, and all checks and repairs happen here,
 * so that the formats behave alike.
 */
public final class Draft {
  private final String file;
  private final Map<String, DraftVariable> variables = new LinkedHashMap<>();
  private final Map<String, DraftTable> tables = new LinkedHashMap<>();
  private final List<Remark> structureWarnings = new ArrayList<>();
  private final List<Supplier<Remark>> tableWarnings = new ArrayList<>();
  private String name = "";
  private Originals originals = Originals.parse("");
  private Signs signs = Signs.NONE;
  private boolean statesOptional;

  /** Starts an empty draft of the named file. */
  public Draft(String file) {
    this.file = file;
  }

  /** Returns the fault of a model that is no plain discrete network. */
  public InputException refuse(int line, String what, String kind) {
    return Place.fault(
        file,
        line,
        what + ", so this is " + kind + "; ddnet takes only plain discrete Bayesian networks");
  }

  /** Sets the network's name. */
  public void name(String text) {
    if (text.length() > Limits.FIELD_LENGTH) {
      throw Limits.fieldTooLong().at(file, 0);
    }
    name = text;
  }

  /** Takes a named property of the network. */
  public void property(String key, String value) {
    if (key.equals(Originals.KEY)) {
      originals = Originals.parse(value);
    }
  }

  /** Takes a property of the form {@code key = value}. */
  public void property(String text) {
    DraftVariable.splitProperty(text, this::property);
  }

  /** Sets the signs. */
  public void signs(Signs given) {
    signs = given;
  }

  /** Lets variables leave their states to the data. */
  public void allowUndeclaredStates() {
    statesOptional = true;
  }

  /** Adds a warning about the structure. */
  public void warn(int line, Remark warning) {
    structureWarnings.add(warning.at(file, line));
  }

  /** Adds a warning that matters only if the tables are used. */
  public void warnOfTables(Remark warning) {
    warnOfTables(() -> warning);
  }

  /** Adds a warning that is known once the tables are built; without words for none. */
  public void warnOfTables(Supplier<Remark> warning) {
    tableWarnings.add(warning);
  }

  /** Declares a variable. */
  public DraftVariable variable(String variable, int line) {
    DraftVariable declared = new DraftVariable(variable, line);
    if (variables.putIfAbsent(variable, declared) != null) {
      throw Place.fault(
          file, line, "the variable " + Text.quote(variable) + " is declared twice; keep one");
    }
    return declared;
  }

  /** Returns a variable that has been declared. */
  public Optional<DraftVariable> declared(String variable) {
    return Optional.ofNullable(variables.get(variable));
  }

  /** Declares a variable's parents, and returns the place for its table. */
  public DraftTable table(String child, List<String> parents, int line) {
    DraftTable table = new DraftTable(child, parents, line);
    DraftTable earlier = tables.put(child, table);
    if (earlier != null) {
      warn(
          line,
          Remark.warning(
                  "repeated-table",
                  "the parents and table of "
                      + Text.quote(child)
                      + " are given again, and replace those on line "
                      + earlier.line)
              .about(child));
    }
    return table;
  }

  /**
   * Returns the network. A broken table is left out, with its reason kept for whoever needs it.
   *
   * @throws InputException if the structure is broken
   */
  public Network build(boolean withTables, Remark.Listener warnings) {
    checkNames();
    List<Variable> written = new ArrayList<>();
    List<String> unlinked = new ArrayList<>();
    for (DraftVariable variable : variables.values()) {
      written.add(asWritten(variable));
      if (!tables.containsKey(variable.name)) {
        unlinked.add(variable.name);
      }
    }
    Network network;
    try {
      network = Network.of(name, written);
    } catch (InputException e) {
      throw e.at(file, 0);
    }
    Folding.fold(structureWarnings).forEach(warnings::hear);
    if (!unlinked.isEmpty()) {
      warnings.hear(
          Remark.warning(
                  "unlinked-variables",
                  "neither parents nor a table are given for "
                      + Text.list(unlinked)
                      + "; each is taken to have no parents")
              .at(file, 0));
    }
    Map<String, Table> built = new HashMap<>();
    Map<String, String> problems = new HashMap<>();
    if (withTables) {
      buildTables(network, built, problems);
      Folding.fold(
              tableWarnings.stream()
                  .map(Supplier::get)
                  .filter(warning -> !warning.toString().isEmpty())
                  .map(warning -> warning.at(file, 0))
                  .toList())
          .forEach(warnings::hear);
    }
    return restored(network).withTables(built, problems).withSigns(signs);
  }

  private void checkNames() {
    for (DraftTable table : tables.values()) {
      if (!variables.containsKey(table.child)) {
        throw Place.fault(
            file,
            table.line,
            "there is a table for "
                + Text.quote(table.child)
                + ", which is not a variable; declare it, or correct the name");
      }
      for (String parent : table.parents) {
        if (!variables.containsKey(parent)) {
          throw Place.fault(
              file,
              table.line,
              "the parent "
                  + Text.quote(parent)
                  + " of "
                  + Text.quote(table.child)
                  + " is not a variable; declare it, or correct the name");
        }
      }
    }
  }

  private Variable asWritten(DraftVariable draft) {
    DraftTable table = tables.get(draft.name);
    try {
      if (Stream.concat(Stream.of(draft.name, draft.label), draft.states.stream())
          .anyMatch(text -> text.length() > Limits.FIELD_LENGTH)) {
        throw Limits.fieldTooLong();
      }
      if (draft.states.isEmpty() && !statesOptional) {
        throw new InputException(
            "variable " + Text.quote(draft.name) + " has no states; list them");
      }
      return decorated(
          Variable.of(draft.name, draft.states, table == null ? List.of() : table.parents),
          draft,
          draft.label);
    } catch (InputException e) {
      throw e.at(file, draft.line);
    }
  }

  private Variable decorated(Variable variable, DraftVariable draft, String label) {
    DraftTable table = tables.get(draft.name);
    Variable labelled =
        draft
            .marked(variable, table == null ? List.of() : table.parents)
            .withLabel(label)
            .withStep(draft.originals.step(draft.step))
            .withStateLabels(draft.stateLabels);
    List<String> kept = draft.originals.levels();
    try {
      labelled =
          labelled.withLevels(
              kept.isEmpty() ? draft.levels : kept.stream().map(Decimals::parseLevel).toList());
    } catch (InputException e) {
      warn(
          draft.line,
          Remark.warning("broken-levels", e.getMessage() + "; they are left out")
              .about(variable.name()));
    }
    return draft.position == null ? labelled : labelled.withPosition(draft.position);
  }

  private void buildTables(
      Network network, Map<String, Table> built, Map<String, String> problems) {
    List<String> rescaled = new ArrayList<>();
    List<String> zeroed = new ArrayList<>();
    for (DraftTable table : tables.values()) {
      String child = original(table.child);
      try {
        if (!table.isAbsent()) {
          built.put(child, table.build(network, network.indexOf(table.child)));
          rescaled.addAll(table.rescaledRows > 0 ? List.of(child) : List.of());
          zeroed.addAll(table.zeroRows > 0 ? List.of(child) : List.of());
        }
      } catch (InputException e) {
        problems.put(
            child,
            Place.of(file, table.faultLine)
                + ": the table of "
                + Text.quote(child)
                + " cannot be used: "
                + e.getMessage());
      }
    }
    if (!rescaled.isEmpty()) {
      warnOfTables(
          Remark.warning(
              "normalised-rows",
              "rows that do not sum to 1 were normalised in " + Text.list(rescaled)));
    }
    if (!zeroed.isEmpty()) {
      warnOfTables(
          Remark.warning(
              "uniform-rows",
              "rows of counts that are all zero were made uniform in " + Text.list(zeroed)));
    }
  }

  private String original(String variable) {
    return declared(variable).orElseThrow().originals.name(variable);
  }

  /** Puts back the names, labels and order that the format could not hold. */
  private Network restored(Network written) {
    if (originals.isEmpty()
        && variables.values().stream().allMatch(variable -> variable.originals.isEmpty())) {
      return written;
    }
    List<DraftVariable> drafts = new ArrayList<>(variables.values());
    drafts.sort(Comparator.comparingDouble(draft -> draft.originals.order()));
    try {
      List<Variable> restored = new ArrayList<>();
      for (DraftVariable draft : drafts) {
        Variable variable = written.variable(written.indexOf(draft.name));
        List<String> states = variable.states().stream().map(draft.originals::state).toList();
        List<String> parents = variable.parents().stream().map(this::original).toList();
        restored.add(
            decorated(
                Variable.of(original(draft.name), states, parents),
                draft,
                draft.originals.label(variable.label())));
      }
      return Network.of(originals.name(name), restored);
    } catch (InputException e) {
      throw e.at(file + ", in the original names that its '" + Originals.KEY + "' properties keep");
    }
  }
}

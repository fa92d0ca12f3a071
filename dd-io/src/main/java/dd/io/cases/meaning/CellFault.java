package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Misspellings;
import dd.core.names.Names;
import dd.core.network.Variable;
import dd.core.support.Text;

/** Words the fault of a cell that is no state of its variable, with the remedy that suits it. */
record CellFault(Variable variable, String cell, boolean hasCodes) {
  InputException ambiguous(boolean couldBeMissing) {
    return new InputException(Text.quote(cell) + " is ambiguous for " + declared())
        .remedy(
            "Spell the state exactly"
                + (couldBeMissing
                    ? ", or pass it to {withMissingTokens} if it means missing, or to"
                        + " {withKeptTokens} if not"
                    : ""));
  }

  InputException outsideBins() {
    return new InputException(Text.quote(cell) + " lies outside every bin of " + declared())
        .remedy("Widen a bin, or pass it to {withMissingTokens} if it means missing");
  }

  InputException unknown() {
    return new InputException(
            "variable "
                + Text.quote(variable.name())
                + " has no state "
                + Text.quote(cell)
                + states()
                + Misspellings.nearest(cell, variable.states())
                    .map(near -> " Did you mean " + Text.quote(near) + "?")
                    .orElse(""))
        .remedy(remedy());
  }

  private String declared() {
    return "variable " + Text.quote(variable.name()) + states();
  }

  private String states() {
    return "; its states are " + Text.list(variable.states()) + ".";
  }

  private String remedy() {
    double number = Names.number(cell);
    if (cell.chars().anyMatch(c -> c > 127)
        && variable.states().stream().anyMatch(state -> state.chars().anyMatch(c -> c > 127))) {
      return "If the cell looks garbled, name the file's encoding by {withEncoding}; else map it to"
          + " a state by {withCodeBook}";
    }
    if (Names.couldBeGrouped(cell, ',')) {
      return "Its comma could start decimals or group thousands; write it with a decimal point or"
          + " none";
    }
    if (!hasCodes && number == (int) number && number >= 0 && number <= variable.states().size()) {
      return "If the numbers count the states in that order, from 0 or from 1, use {withCodes}; if"
          + " they stand for them in another way, {withCodeBook}";
    }
    return (Double.isNaN(number)
            ? "Correct the cell, or map it to a state by {withCodeBook}"
            : "Map the number, or an interval such as (0,10], to a state by {withCodeBook}")
        + "; if it means missing, use {withMissingTokens}, or {withUnknownAsMissing} for all such"
        + " cells";
  }
}

package dd.prior.result;

import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.support.Text;

/**
 * A row whose cases contradict what the other rows suggest for it.
 *
 * @param state the state that is furthest from it
 * @param expected that state's probability by the other rows alone
 * @param logOdds the logarithm of how much better a row of its own explains the cases
 * @since 1.1
 */
public record Disagreement(int row, int state, double expected, double logOdds) {
  /**
   * Returns the finding in words, given the network, the index of the table's variable, and its
   * counts.
   */
  public String describe(Network network, int variable, TableCounts counts) {
    return "given "
        + network.describeRow(variable, row, ", ")
        + ", "
        + Text.number(counts.count(row, state))
        + " of "
        + Text.count(counts.rowCount(row), "case")
        + " have "
        + network.variable(variable).name()
        + "="
        + network.variable(variable).states().get(state)
        + ", where the other rows suggest "
        + Text.probability(expected);
  }
}

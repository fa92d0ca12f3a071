package dd.fit.signs;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.TableCounts;
import dd.core.monotone.TableSigns;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.posterior.TablePosterior;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The last step of a fit: every table is made to obey the network's signs. */
public final class Signing {
  private final Network network;
  private final Map<Integer, TableSigns> tables;

  /** Checks a network's signs against its arcs and states. */
  public Signing(Network network) {
    this.network = network;
    tables = TableSigns.of(network);
  }

  /** Returns a variable's table under its signs, and refuses one that is pinned and breaks them. */
  public FittedTable apply(int v, FittedTable free) {
    TableSigns signs = tables.get(v);
    if (signs == null) {
      return free;
    }
    FittedTable signed = new SignedPosterior((TablePosterior) free, signs, null);
    if (!(free.prior() instanceof TablePrior.Pinned)) {
      return signed;
    }
    List<Integer> moved = signed.movedRows();
    if (!moved.isEmpty()) {
      throw new InputException(
          "the table of "
              + Text.quote(network.variable(v).name())
              + " is pinned, and breaks a sign given "
              + Text.printable(network.describeRow(v, moved.get(0), ", "))
              + "; mend the table, or drop the sign");
    }
    return free;
  }

  /**
   * Returns a table as release 1.2.0 saved it. Under several signs its solver could stop short of
   * the nearest table, so any estimates that obey them are kept.
   */
  public FittedTable applyAsSaved(int v, FittedTable free) {
    TableSigns signs = tables.get(v);
    return signs != null && signs.list().size() > 1 && signs.areObeyedBy(network.table(v))
        ? new SignedPosterior((TablePosterior) free, signs, network.table(v))
        : apply(v, free);
  }

  /**
   * Says each sign back in words, with what it did, and warns where the data contradicts one or an
   * order has no use.
   */
  public void report(List<FittedTable> fitted, List<Remark> remarks) {
    tables.forEach(
        (v, signs) -> {
          int moved = fitted.get(v).movedRows().size();
          remarks.add(
              Remark.note(
                      "signs",
                      signs.list().stream().map(signs::describe).collect(Collectors.joining(" "))
                          + (moved == 0
                              ? " That hardly moved the table."
                              : " That moved "
                                  + Text.number(moved)
                                  + " of "
                                  + Text.count(network.shape(v).rows(), "row")
                                  + "."))
                  .about(network.variable(v).name()));
          TableCounts information = ((TablePosterior) fitted.get(v)).information();
          for (int axis = 0; axis < signs.list().size(); axis++) {
            new Contradictions(information, signs.order(), signs.chains(axis))
                .warning(network, v, signs.list().get(axis))
                .ifPresent(remarks::add);
          }
        });
    network
        .signs()
        .orders()
        .forEach(
            (name, order) -> {
              if (network.signs().list().stream()
                  .noneMatch(sign -> sign.parent().equals(name) || sign.child().equals(name))) {
                remarks.add(
                    Remark.warning(
                            "idle-order",
                            "the order of "
                                + Text.quote(name)
                                + " has no effect, since no sign names that variable")
                        .about(name));
              } else if (order.size() > network.variable(network.indexOf(name)).states().size()) {
                remarks.add(
                    Remark.warning(
                            "long-order",
                            "the order of "
                                + Text.quote(name)
                                + " lists more than its states, which are "
                                + Text.list(network.variable(network.indexOf(name)).states()))
                        .about(name));
              }
            });
  }
}

package dd.fit;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.List;

/** The result of a fit. */
record NetworkFit(
    Network network,
    Counts counts,
    List<FittedTable> tables,
    String method,
    List<String> notes,
    List<String> warnings)
    implements FittedNetwork {

  /** Puts the tables into the network, and adds what they show to the notes and warnings. */
  static NetworkFit of(
      Settings settings,
      Counts counts,
      List<FittedTable> tables,
      List<String> notes,
      List<String> warnings) {
    Network network = counts.network().withTables(tables.stream().map(FittedTable::table).toList());
    List<String> allNotes = new ArrayList<>(notes);
    allNotes.add(Notes.adjustment(tables));
    Notes.approximation(network, tables).ifPresent(allNotes::add);
    List<String> allWarnings = new ArrayList<>(warnings);
    allWarnings.addAll(Notes.contradictedZeros(network, tables));
    return new NetworkFit(
        network,
        counts,
        List.copyOf(tables),
        settings.method.toString(),
        List.copyOf(allNotes),
        List.copyOf(allWarnings));
  }
}

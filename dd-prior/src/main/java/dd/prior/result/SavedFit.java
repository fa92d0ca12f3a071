package dd.prior.result;

import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.support.Require;
import dd.prior.TablePrior;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A fit as a file holds it, from which {@code Fitter.restore} makes the whole fit again. Immutable.
 *
 * @param network with the estimates as its tables
 * @param counts the counts of the cases as they were given
 * @param tables one for each variable, in order
 * @param version the release of ddnet that made the fit
 * @param digest the SHA-256 of the tables' counts, in hexadecimal; empty in a file of release 1.0.0
 * @param jointErrors as {@link FittedNetwork#jointErrors} gives them; since 1.2
 * @param level that of the intervals in the file; since 1.2
 * @since 1.1
 */
public record SavedFit(
    Network network,
    Counts counts,
    List<Entry> tables,
    String method,
    Map<String, String> settings,
    String version,
    String digest,
    List<String> notes,
    List<String> warnings,
    List<JointError> jointErrors,
    double level) {
  /** Copies the collections, and checks that there is an entry for each variable. */
  public SavedFit {
    Require.length("the list of tables", tables.size(), network.size());
    Interval.checkLevel(level);
    tables = List.copyOf(tables);
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    jointErrors = List.copyOf(jointErrors);
    for (JointError joint : jointErrors) {
      int cells =
          joint.rows().stream().mapToInt(row -> network.shape(row.variable()).states()).sum();
      joint
          .directions()
          .forEach(direction -> Require.length("a direction", direction.size(), cells));
    }
  }

  /** Creates a fit whose tables have independent errors. */
  public SavedFit(
      Network network,
      Counts counts,
      List<Entry> tables,
      String method,
      Map<String, String> settings,
      String version,
      String digest,
      List<String> notes,
      List<String> warnings) {
    this(
        network, counts, tables, method, settings, version, digest, notes, warnings, List.of(),
        0.9);
  }

  /**
   * What one table was fitted from.
   *
   * @param counts with any missing cells filled in
   * @param information those counts, each row scaled to its effective sample size
   */
  public record Entry(TablePrior prior, TableCounts counts, TableCounts information) {}
}

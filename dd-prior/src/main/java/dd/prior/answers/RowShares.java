package dd.prior.answers;

import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.core.support.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Ranks the rows of the tables by their part in an answer's error. */
final class RowShares {
  private RowShares() {}

  static List<Sensitivity.Row> of(Distribution answer, TableErrors errors) {
    Network network = errors.network();
    Map<Integer, double[]> parts = new TreeMap<>();
    for (int x = 0; x < answer.probabilities.length; x++) {
      Gradient gradient = answer.gradient(network, x);
      for (int v : gradient.tables()) {
        double[] rows = parts.computeIfAbsent(v, key -> new double[network.shape(v).rows()]);
        for (int row = 0; row < rows.length; row++) {
          double[] slopes = gradient.remove(v, row);
          rows[row] += Cholesky.dot(slopes, slopes) == 0 ? 0 : errors.variance(v, row, slopes);
        }
      }
    }
    double total = parts.values().stream().flatMapToDouble(Arrays::stream).sum();
    List<Sensitivity.Row> ranked = new ArrayList<>();
    parts.forEach(
        (v, rows) -> {
          boolean recorded = errors.isRecorded(v);
          for (int row = 0; row < rows.length; row++) {
            if (rows[row] > 0) {
              ranked.add(
                  new Sensitivity.Row(
                      network.variable(v).name(),
                      given(network, v, row),
                      errors.counts(v).rowCount(row),
                      rows[row] / total,
                      recorded));
            }
          }
        });
    ranked.sort(Comparator.comparingDouble(row -> -row.share()));
    return ranked;
  }

  private static Map<String, String> given(Network network, int v, int row) {
    Iterator<String> states = network.given(v, row).iterator();
    Map<String, String> given = new LinkedHashMap<>();
    network.variable(v).parents().forEach(parent -> given.put(parent, states.next()));
    return given;
  }
}

package dd.io.saved;

import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.JointError;
import dd.prior.result.SavedFit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a fit adds to the JSON network, read back: its counts, its priors, and how it was made. */
public final class FitJson {
  private FitJson() {}

  /** Reads a file's text, or returns nothing for a network that is no fit. */
  public static Optional<SavedFit> read(String file, String text, Remark.Listener warnings) {
    Json root = Json.parse(file, text);
    return root.has("fit") ? Optional.of(read(file, root, warnings)) : Optional.empty();
  }

  static SavedFit read(String file, Json root, Remark.Listener warnings) {
    Network network = NetworkJsonReader.read(file, root).build(true, warnings);
    Json fit = root.get("fit");
    Map<String, TablePrior> priors = PriorJsonReader.read(root, network);
    List<String> notes = fit.find("notes").map(Json::texts).orElse(List.of());
    List<String> doubts = fit.find("warnings").map(Json::texts).orElse(List.of());
    boolean worthLost =
        !fit.has("ddnet")
            && Stream.concat(notes.stream(), doubts.stream())
                .anyMatch(note -> note.matches(".*\\bEM\\b.*"));
    if (worthLost) {
      warnings.hear(
          Remark.warning(
                  "estimated-worth",
                  "release 1.0.0 did not record what filled-in counts are worth, so that is"
                      + " estimated from each row's MSE")
              .at(file, 0));
    }
    List<SavedFit.Entry> entries = new ArrayList<>();
    List<TableCounts> available = new ArrayList<>();
    for (Json entry : root.get("variables").items()) {
      int v = entries.size();
      entry.get("prior");
      Json[] rows = entry.checked("the table", () -> rows(network, v, entry));
      TableCounts counts = entry.checked("the counts", () -> counts(network, v, rows, "counts"));
      available.add(
          rows[0].has("available")
              ? entry.checked("the counts", () -> counts(network, v, rows, "available"))
              : counts);
      entries.add(
          new SavedFit.Entry(
              Objects.requireNonNull(priors.get(network.variable(v).name())),
              counts,
              entry.checked(
                  "the worth",
                  () ->
                      counts.withRowCounts(
                          row -> worth(rows[row], counts.rowCount(row), worthLost)))));
    }
    String digest = fit.find("counts_sha256").map(Json::text).orElse("");
    if (!digest.isEmpty()
        && !digest.equals(digest(entries.stream().map(SavedFit.Entry::counts).toList()))) {
      warnings.hear(
          Remark.warning("edited-counts", "the counts have been changed since the fit")
              .at(file, 0));
    }

    Counts counts = fit.checked("the totals", () -> totals(root, network, available));
    return fit.checked(
        "the fit",
        () ->
            new SavedFit(
                network,
                counts,
                entries,
                fit.get("method").text(),
                settings(fit),
                fit.find("ddnet").map(Json::text).orElse("1.0.0"),
                digest,
                notes,
                doubts,
                fit.find("joint_errors").map(Json::items).orElse(List.of()).stream()
                    .map(joint -> jointError(network, joint))
                    .toList(),
                fit.find("level").map(Json::number).orElse(0.9)));
  }

  private static Counts totals(Json root, Network network, List<TableCounts> available) {
    Json fit = root.get("fit");
    return Counts.of(
            network, available, fit.get("cases").number(), fit.get("missing_cells").number())
        .withColumns(ColumnsJson.read(root, network));
  }

  private static Map<String, String> settings(Json fit) {
    Map<String, String> settings = new TreeMap<>();
    fit.find("settings")
        .ifPresent(
            given -> given.fields().forEach((name, value) -> settings.put(name, value.text())));
    return settings;
  }

  private static JointError jointError(Network network, Json joint) {
    List<JointError.Row> rows = new ArrayList<>();
    for (Json row : joint.get("rows").items()) {
      int v = network.indexOf(row.get("variable").text());
      rows.add(
          new JointError.Row(
              v, network.shape(v).row(new ModelJson(network, v).given(row.get("given")))));
    }
    return new JointError(
        rows,
        joint.get("directions").items().stream()
            .map(direction -> Arrays.stream(direction.numbers()).boxed().toList())
            .toList());
  }

  /** Writes the field of a fit's joint errors, if it has any. */
  static void writeJointErrors(FittedNetwork fit, JsonOut json) throws IOException {
    if (fit.jointErrors().isEmpty()) {
      return;
    }
    json.key("joint_errors").list(true);
    for (JointError joint : fit.jointErrors()) {
      json.object(true).key("rows").list(true);
      for (JointError.Row row : joint.rows()) {
        json.object(false).field("variable", fit.network().variable(row.variable()).name());
        json.key("given").texts(fit.network().given(row.variable(), row.row())).end();
      }
      json.end().key("directions").list(true);
      for (List<Double> direction : joint.directions()) {
        json.numbers(direction.stream().mapToDouble(Double::doubleValue).toArray());
      }
      json.end().end();
    }
    json.end();
  }

  private static double worth(Json row, double cases, boolean lost) {
    return lost ? worthByMse(row, cases) : row.find("worth").map(Json::number).orElse(cases);
  }

  private static Json[] rows(Network network, int v, Json entry) {
    Json[] rows = new Json[network.table(v).shape().rows()];
    ModelJson names = new ModelJson(network, v);
    entry
        .get("table")
        .items()
        .forEach(row -> rows[network.shape(v).row(names.given(row.get("given")))] = row);
    return rows;
  }

  private static TableCounts counts(Network network, int v, Json[] rows, String key) {
    return TableCounts.of(
        network.shape(v),
        Arrays.stream(rows)
            .flatMapToDouble(
                row -> Arrays.stream(row.get(key).numbersByName(network.variable(v).states())))
            .toArray());
  }

  /**
   * A Dirichlet row's MSE is Σ θ(1 − θ) over one more than all that it is worth, of which its prior
   * is about one case.
   */
  private static double worthByMse(Json row, double n) {
    double spread = Arrays.stream(row.get("probabilities").numbers()).map(p -> p * (1 - p)).sum();
    double mse = row.get("mse").number();
    return mse > 0 ? Math.max(0, Math.min(n, spread / mse - 2 - row.get("borrowed").number())) : n;
  }

  /**
   * Returns the SHA-256 of all cells in order, each as the eight bytes of a double, the highest
   * first.
   */
  static String digest(List<TableCounts> tables) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (TableCounts table : tables) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * table.shape().cells());
        bytes.asDoubleBuffer().put(table.toArray());
        digest.update(bytes);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}

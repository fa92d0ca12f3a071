package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each method's KL divergence from known networks, relative to BDeu(1)'s, from {@code ddnet
 * compare}.
 */
final class Accuracy {
  private static final List<String> METHODS = List.of("auto", "blend", "k2");
  private static final long SEED = 2026;

  private Accuracy() {}

  static void run(Workspace work, Path folder, List<String> given) throws IOException {
    List<String> sizes = given.isEmpty() ? List.of("30", "100", "1000", "10000", "100000") : given;
    Map<String, Path> networks = Networks.in(folder);
    System.out.println("Each cell: " + String.join(" / ", METHODS));
    Markdown.header(
        Stream.concat(
                Stream.of("network"),
                sizes.stream().map(size -> Text.number(Double.parseDouble(size))))
            .toArray(String[]::new));
    double[][] logs = new double[sizes.size()][METHODS.size()];
    for (Map.Entry<String, Path> network : networks.entrySet()) {
      List<String> cells = new ArrayList<>(List.of(network.getKey()));
      for (int s = 0; s < sizes.size(); s++) {
        double[] ratios = ratios(work, network.getValue(), Long.parseLong(sizes.get(s)));
        cells.add(cell(ratios));
        for (int m = 0; m < ratios.length; m++) {
          logs[s][m] += Math.log(ratios[m]) / networks.size();
        }
      }
      Markdown.row(cells.toArray());
    }
    Markdown.row(
        Stream.concat(
                Stream.of("geometric mean"),
                Arrays.stream(logs).map(log -> cell(Arrays.stream(log).map(Math::exp).toArray())))
            .toArray());
  }

  /** Fits each half of each data set, and scores the other. */
  static void heldOut(Workspace work, Path folder) throws IOException {
    Markdown.header("data", String.join(" / ", METHODS));
    Map<String, Path> networks = Networks.in(folder);
    double[] logs = new double[METHODS.size()];
    for (Map.Entry<String, Path> network : networks.entrySet()) {
      double[] ratios =
          ratios(
              work.ddnet(
                      "compare",
                      network.getValue(),
                      folder.resolve(network.getKey() + ".csv"),
                      "--folds",
                      2,
                      "--methods",
                      "bdeu," + String.join(",", METHODS))
                  .output());
      Markdown.row(network.getKey(), cell(ratios));
      Arrays.setAll(logs, m -> logs[m] + Math.log(ratios[m]) / networks.size());
    }
    Markdown.row("geometric mean", cell(Arrays.stream(logs).map(Math::exp).toArray()));
  }

  private static double[] ratios(Workspace work, Path network, long size) throws IOException {
    String table =
        work.ddnet(
                "compare",
                network,
                work.sample(network, size, SEED + size),
                "--truth",
                network,
                "--methods",
                "bdeu," + String.join(",", METHODS))
            .output();
    return ratios(table);
  }

  private static double[] ratios(String table) {
    return METHODS.stream()
        .mapToDouble(method -> loss(table, method) / loss(table, "bdeu"))
        .toArray();
  }

  private static double loss(String table, String method) {
    return Double.parseDouble(
        table
            .lines()
            .filter(line -> line.startsWith(method + " "))
            .findFirst()
            .orElseThrow()
            .split(" +", -1)[1]);
  }

  private static String cell(double[] ratios) {
    return Arrays.stream(ratios)
        .mapToObj(ratio -> Text.fixed(ratio, 3))
        .collect(Collectors.joining(" / "));
  }
}

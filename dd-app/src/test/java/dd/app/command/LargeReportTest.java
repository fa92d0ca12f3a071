package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The report's marginals where inference is costly. Every variable is "a" in one case and "b" in
 * three, so under maximum likelihood each copies its parents, and P(a) = 1/4 in closed form.
 */
class LargeReportTest {
  private static final Pattern FIRST_PROBABILITY =
      Pattern.compile("\"marginal\": \\{[^}]*\"p\": \\[([0-9.]+)");

  @TempDir private Path folder;

  private List<Double> marginals(String model, List<String> names) throws IOException {
    Cli cli = new Cli(folder);
    cli.write("net.txt", model);
    String a = "a,".repeat(names.size());
    String b = "b,".repeat(names.size());
    cli.write("cases.csv", String.join(",", names) + ",n\n" + a + "1\n" + b + "3\n");
    cli.succeed("fit @net.txt @cases.csv --weight n --method mle --report @page.html");
    return FIRST_PROBABILITY
        .matcher(cli.read("page.html"))
        .results()
        .map(match -> Double.valueOf(match.group(1)))
        .toList();
  }

  @Test
  void aDeepChainHasEveryMarginal() throws IOException {
    List<String> names = IntStream.range(0, 1_200).mapToObj(v -> "V" + v).toList();
    String model =
        IntStream.range(1, names.size())
            .mapToObj(v -> "[V" + v + "|V" + (v - 1) + "]")
            .collect(Collectors.joining("", "[V0]", ""));
    assertEquals(names.stream().map(name -> 0.25).toList(), marginals(model, names));
  }

  /** A child for each pair of 30 copies of a root makes a clique of 2³⁰ entries. */
  @Test
  void aNetworkTooDenseToEliminateWholeHasEveryMarginal() throws IOException {
    StringBuilder model = new StringBuilder("[Root]");
    List<String> names = new ArrayList<>(List.of("Root"));
    for (int i = 0; i < 30; i++) {
      names.add("V" + i);
      model.append("[V" + i + "|Root]");
      for (int j = 0; j < i; j++) {
        names.add("V" + i + "_" + j);
        model.append("[V" + i + "_" + j + "|V" + i + ":V" + j + "]");
      }
    }
    assertEquals(names.stream().map(name -> 0.25).toList(), marginals(model.toString(), names));
  }
}

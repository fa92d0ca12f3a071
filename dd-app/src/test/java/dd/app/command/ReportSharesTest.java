package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The report's share in the data. By count, Y is "yes" in 60 of 120 cases, but in only 10 of the 60
 * that have its parent. Under the weights it is "yes" in 10 × 3 + 50 of 160 + 20.
 */
class ReportSharesTest {
  private static final Pattern MARGINAL_OF_Y =
      Pattern.compile(
          "\"name\": \"Y\".*\"n\": (\\S+), \"of\": \"(\\w+)\", \"counts\": \\[\\S+, (\\S+)]");

  private Cli cli;

  @BeforeEach
  void writeCases(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("net.txt", "[X][Y|X]");
    cli.write(
        "cases.csv",
        "X,Y,w\n"
            + "a,no,2\n".repeat(40)
            + "b,no,1\n".repeat(10)
            + "b,yes,3\n".repeat(10)
            + ",no,1\n".repeat(10)
            + ",yes,1\n".repeat(50));
  }

  private void assertShare(double share, String of, String command) throws IOException {
    cli.succeed(command + " --report @page.html");
    Matcher found = MARGINAL_OF_Y.matcher(cli.read("page.html"));
    assertTrue(found.find());
    assertEquals(of, found.group(2));
    assertEquals(
        share, Double.parseDouble(found.group(3)) / Double.parseDouble(found.group(1)), 1e-6);
  }

  @Test
  void isTheColumnsOwnFromCasesCountsAndSavedFits() throws IOException {
    assertShare(0.5, "column", "fit @net.txt @cases.csv --missing em");
    assertShare(0.5, "column", "fit @net.txt @cases.csv -o @fit.json");
    assertShare(0.5, "column", "convert @fit.json");
    cli.succeed("count @net.txt @cases.csv -o @counts.json");
    assertShare(0.5, "column", "fit @net.txt @counts.json");
    cli.write("more.csv", "X,Y\n" + "c,yes\n".repeat(30));
    assertShare(0.6, "column", "fit @net.txt @fit.json @more.csv");
  }

  @Test
  void isWeighted() throws IOException {
    assertShare(80 / 180.0, "column", "fit @net.txt @cases.csv --weight w");
    assertShare(80 / 180.0, "column", "fit @net.txt @cases.csv --sampling-weight w -o @fit.json");
    assertShare(80 / 180.0, "column", "convert @fit.json");
  }

  @Test
  void isSaidToBeTheTablesWhereAFileHasNoColumn() throws IOException {
    cli.succeed("count @net.txt @cases.csv -o @counts.json");
    cli.write("old.json", cli.read("counts.json").replaceAll(",\\s*\"column\": \\[.*]", ""));
    assertShare(1 / 6.0, "table", "fit @net.txt @old.json @cases.csv");
  }
}

package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.app.view.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on data as it comes from the field. */
class DataCommandsTest {
  private Cli cli;

  @BeforeEach
  void useFolder(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("arcs.csv", "from,to\nAge,Ill\n");
    cli.write("cases.csv", "Age,Ill\n20,no\n31,no\n47,yes\n70,yes\n");
  }

  /** With one case added to each cell, two ill of two gives 3/4. */
  @Test
  void binsServeALaterQueryAndPrediction() {
    cli.succeed("fit @arcs.csv @cases.csv --bins 2 --method k2 -o @fit.bif");
    assertTrue(
        cli.out("query @fit.bif --target Ill --given age=47")
            .matches("(?s)P\\(Ill \\| Age=\\(40,inf\\)\\).*yes +0.7500\n"));
    assertTrue(cli.out("predict @fit.bif @cases.csv --target Ill").contains("\n2,no,0.7"));
  }

  @Test
  void checkDraftsACodeBookAndMessagesNameFlags() throws IOException {
    cli.write("net.json", "{\"variables\": [{\"name\": \"Ill\", \"states\": [\"0\", \"1\"]}]}");
    Cli.Result result = cli.run("check @net.json @cases.csv -o @map.csv", "");
    assertEquals(1, result.status());
    assertTrue(result.out().contains("'no'") && result.out().contains("'yes'"), result.out());
    assertTrue(
        cli.run("fit @net.json @cases.csv", "")
            .err()
            .contains("by --map; if it means missing, use --na, or --unknown missing"));
    cli.write("map.csv", cli.read("map.csv").replaceFirst("TODO", "0").replace("TODO", "1"));
    assertTrue(
        cli.out("check @net.json @cases.csv --map @map.csv")
            .contains("A fit will take this data."));
    assertTrue(
        cli.run("fit @net.json @cases.csv --map @map.csv -o @map.csv", "")
            .err()
            .contains("would overwrite"));
  }

  @Test
  void onlyANetworkMayReplaceTheNetwork() throws IOException {
    cli.write("net", "[Ill]");
    assertTrue(cli.run("fit @net @cases.csv --report @net", "").err().contains("would overwrite"));
    assertTrue(
        cli.run("fit @arcs.csv @cases.csv -o @arcs.csv", "").err().contains("would overwrite"));
    cli.succeed("fit @net @cases.csv -o @net --format bif");
  }

  @Test
  void escapeCharactersNeverReachATerminal() throws IOException {
    cli.write(
        "net.json",
        "{\"variables\": [{\"name\": \"A\", \"states\": [\"\\u001b[2J\"], \"table\": [1]}]}");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Ddnet.run(
        new Console(InputStream.nullInputStream(), out, out, true, false),
        "sample",
        cli.folder().resolve("net.json").toString(),
        "-n",
        "1");
    assertEquals("A\n\\x1b[2J\n", out.toString(StandardCharsets.UTF_8));
  }

  @Test
  void aNumberOfCasesHasNoExponent() throws IOException {
    cli.write("weighted.csv", "Age,Ill,w\n1,no,100.02\n");
    assertTrue(
        cli.succeed("count @arcs.csv @weighted.csv --weight w").err().contains("Read 100 cases"));
  }
}

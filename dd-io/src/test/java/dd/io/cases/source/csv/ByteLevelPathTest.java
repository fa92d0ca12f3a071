package dd.io.cases.source.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.CaseBlock;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Spellings;
import dd.io.cases.meaning.Wanted;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the byte-level path to the line-by-line one, on clean and on damaged files. */
class ByteLevelPathTest {
  private static final List<String> STATES =
      List.of(
          "a",
          "1",
          "eight_ch",
          "a state with a long name",
          "a state with a long game",
          "x,y",
          "q\"r",
          "é");
  private static final List<String> DAMAGE =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          "\r\n",
          " ",
          "\t",
          "\"\"",
          "\"a\nb\"",
          "NA",
          "zz",
          "-",
          "\n\n",
          ",,,\n");
  private static final Network NETWORK =
      Network.of(
          "", List.of(Variable.of("A", STATES, List.of()), Variable.of("B", STATES, List.of("A"))));

  private static String file(Random random) {
    String separator = List.of(",", ";", "\t").get(random.nextInt(3));
    String end = random.nextBoolean() ? "\n" : "\r\n";
    List<String> header = new ArrayList<>(List.of("A", "B", "w", "extra"));
    Collections.shuffle(header, random);
    StringBuilder body = new StringBuilder();
    for (int line = random.nextInt(40); line > 0; line--) {
      StringJoiner fields =
          new StringJoiner(separator, "", line > 1 || random.nextBoolean() ? end : "");
      for (String column : header) {
        String text =
            column.equals("w")
                ? Double.toString(random.nextInt(30) / 10.0)
                : random.nextInt(9) == 0 ? "" : STATES.get(random.nextInt(STATES.size()));
        fields.add(
            text.contains(separator) || text.contains("\"") || random.nextInt(4) == 0
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text);
      }
      body.append(fields);
    }
    for (int harm = random.nextInt(3); harm > 0; harm--) {
      body.insert(random.nextInt(body.length() + 1), DAMAGE.get(random.nextInt(DAMAGE.size())));
    }
    return String.join(separator, header) + end + body;
  }

  /**
   * Returns the cases and the ledger, or the message of the fault. A chunk size of 0 means line by
   * line.
   */
  private static String outcome(byte[] bytes, int chunkSize, int threads) throws IOException {
    StringBuilder cases = new StringBuilder();
    StringBuilder skipped = new StringBuilder();
    Consumer<CaseBlock> sink =
        block ->
            IntStream.range(0, block.size())
                .forEach(
                    i -> cases.append(Arrays.toString(block.states(i))).append(block.weights()[i]));
    try {
      ReadOptions rules = new ReadOptions();
      rules.weight = "w";
      rules.threads = threads;
      Wanted wanted = new Wanted(NETWORK, rules);
      Findings findings =
          new Findings(
              warning -> {},
              note -> {
                if (note.kind().equals("skipped-lines")) {
                  skipped.append(note);
                }
              },
              false);
      TextRows rows = new TextRows("f", new ByteArrayInputStream(bytes), wanted, findings);
      ColumnRoles columns = new ColumnRoles(rows.heading(), wanted, findings);
      CaseDecoder decoder = new CaseDecoder(columns, Spellings.of(wanted), findings, sink);
      CaseFilter filter = new CaseFilter(columns, decoder, findings);
      filter.close(chunkSize == 0 ? rows.read(filter) : rows.decode(filter, decoder, chunkSize));
      decoder.finish();
      findings.report();
      return cases.append(skipped).toString();
    } catch (InputException e) {
      return e.getMessage();
    }
  }

  @Test
  void givesTheSameCasesAndTheSameErrors() throws IOException {
    int faults = 0;
    for (int seed = 0; seed < 4_000; seed++) {
      Random random = new Random(seed);
      String text = file(random);
      byte[] bytes =
          text.getBytes(seed % 2 == 0 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
      String expected = outcome(bytes, 0, 1);
      assertEquals(expected, outcome(bytes, 8 + random.nextInt(600), seed % 10 == 0 ? 3 : 1), text);
      faults += expected.startsWith("f, line") ? 1 : 0;
    }
    assertTrue(faults > 500 && faults < 3_000, faults + " faults");
  }

  @Test
  void takesAPlainFileToItsEnd() throws IOException {
    Wanted wanted = new Wanted(NETWORK, new ReadOptions());
    Findings findings = new Findings(warning -> {}, note -> {}, false);
    List<String> cases = new ArrayList<>();
    ColumnRoles columns =
        new ColumnRoles(
            Heading.of("f", 1, List.of("A", "B"), Heading.Origin.INFORMAL), wanted, findings);
    CaseDecoder decoder =
        new CaseDecoder(
            columns,
            Spellings.of(wanted),
            findings,
            block ->
                IntStream.range(0, block.size())
                    .forEach(i -> cases.add(Arrays.toString(block.states(i)))));
    byte[] body =
        "\"x,y\",a state with a long name\r\n\r\n".repeat(100).getBytes(StandardCharsets.UTF_8);
    PlainLines plain =
        new PlainLines(
            new ByteArrayInputStream(body),
            new Chunk.Format(new CaseFilter(columns, decoder, findings), decoder, ',', 0, false),
            2,
            256);
    assertEquals(Optional.empty(), plain.read(0));
    assertEquals(Collections.nCopies(100, "[5, 3]"), cases);
    assertEquals(200, plain.lines());
  }
}

package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnCommandTest {
  private static final String CASES = "../examples/titanic.csv --weight Freq";

  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  private JsonNode json(String line) throws IOException {
    return new ObjectMapper().readTree(cli.out(line));
  }

  @Test
  void endsAsAFitOfItsArcsDoes() throws IOException {
    String summary = cli.succeed("learn " + CASES + " -o @a.json -o @a.csv --report @a.html").err();
    assertTrue(
        summary
            .replaceAll("\\s+", " ")
            .contains("not causal, and the intervals take the arcs as given"));
    cli.succeed("fit @a.json " + CASES + " -o @b.csv");
    assertEquals(cli.read("b.csv"), cli.read("a.csv"));
    assertTrue(cli.read("a.html").contains("not causal"));
  }

  @Test
  void everyFormatRemembersWhatWasLearned() throws IOException {
    cli.write("cases.csv", "the dose,2nd effect\n" + "low,no\nhigh,yes\n".repeat(30));
    for (String format : List.of("json", "bif", "xml", "bifxml", "net", "xdsl", "dne")) {
      cli.succeed("learn @cases.csv -o @a." + format);
      assertEquals(1, json("convert @a." + format + " -o -").findValues("learned").size(), format);
    }
  }

  @Test
  void onlyAnInterventionOnLearnedArcsWarns() {
    cli.succeed("learn " + CASES + " -o @a.json");
    assertTrue(
        cli.succeed("query @a.json --target Survived --do Sex=Male").err().contains("causal"));
    assertFalse(
        cli.succeed("query @a.json --target Survived --given Sex=Male").err().contains("causal"));
    assertFalse(
        cli.succeed("query " + Cli.TITANIC + " --target Survived --do Sex=Male")
            .err()
            .contains("causal"));
  }

  @Test
  void aSignBringsItsArc() throws IOException {
    JsonNode fit =
        json(
            "learn "
                + CASES
                + " --max-parents 1 --lowers Age:Survived --order Age=Child,Adult --order"
                + " Survived=No,Yes -o -");
    assertEquals("[\"Age\"]", fit.at("/variables/3/parents").toString());
    assertFalse(fit.at("/variables/3").has("learned"));
  }

  @Test
  void theCommandToPasteWorks() throws IOException {
    cli.write(
        "cases.csv",
        IntStream.range(0, 50)
            .mapToObj(i -> i * 1.5 + "," + i / 25 + "\n")
            .collect(Collectors.joining("", "x,y\n", "")));
    Cli.Result refused = cli.run("learn @cases.csv", "");
    assertEquals(1, refused.status());
    assertTrue(
        cli.out(refused.err().substring(refused.err().indexOf("ddnet learn") + 6).strip())
            .contains("|"));
  }

  @Test
  void readsStandardInputOnce() {
    String cases = "A,B\n" + "x,u\ny,v\n".repeat(20);
    assertTrue(cli.run("learn -", cases).out().contains("|"));
  }

  @Test
  void arcsListsTheLargestGainFirstAndEachPairOnce() throws IOException {
    cli.write("net.txt", "[Class][Sex][Age][Survived|Class:Age]");
    JsonNode found = json("arcs @net.txt " + CASES + " --json");
    assertEquals(
        "Class Age",
        found.at("/arcs/0/parent").asText() + " " + found.at("/arcs/1/parent").asText());
    assertEquals(
        "Sex Survived",
        Stream.of("parent", "child")
            .map(end -> found.at("/missing/0/" + end).asText())
            .sorted()
            .collect(Collectors.joining(" ")));
    Set<Set<String>> pairs = new HashSet<>();
    found
        .get("missing")
        .forEach(
            arc ->
                assertTrue(
                    pairs.add(Set.of(arc.get("parent").asText(), arc.get("child").asText()))));
  }

  @Test
  void validationChoosesTheArcsAnew() throws IOException {
    cli.write("net.txt", "[Class][Sex][Age][Survived]");
    String line = "validate @net.txt " + CASES + " --target Survived --json";
    assertEquals(0.5, json(line).at("/targets/0/auc/1").asDouble(), 0.05);
    assertTrue(json(line + " --learn").at("/targets/0/auc/1").asDouble() > 0.7);
    assertEquals(2, cli.run(line + " --forbid Sex:Age", "").status());
    cli.succeed("learn " + CASES + " --tier Class,Sex,Age --tier Survived -o @a.json");
    String saved = line.replace("net.txt", "a.json");
    assertTrue(cli.succeed(saved).err().contains("--learn"));
    assertEquals(
        0.5, json(saved + " --learn --max-parents 0").at("/targets/0/auc/1").asDouble(), 0.05);
    cli.succeed("learn " + CASES + " --target Survived -o @a.json");
    assertTrue(cli.succeed(saved + " --learn").err().contains("classifier"));
  }
}

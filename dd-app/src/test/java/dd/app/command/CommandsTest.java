package dd.app.command;

import static dd.app.command.Cli.HOOPER;
import static dd.app.command.Cli.TITANIC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private Cli cli;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  /** The paper's Table 2, last row. */
  @Test
  void cellsHaveTheFixedColumnsAndOrder() {
    List<String> lines =
        cli.out("fit " + HOOPER + " --method ol --correlation published --format csv")
            .lines()
            .toList();
    assertEquals("variable,parents,state,estimate,count,row_count,lower,upper,rmse", lines.get(0));
    assertTrue(lines.get(10).startsWith("X,A=0;B=0;C=1,1,0.48"), lines.get(10));
    assertTrue(
        lines.get(22).matches("X,A=1;B=1;C=1,1,0\\.70\\d+,0,0,0\\.2\\d+,0\\.9\\d+,0\\.31\\d+"),
        lines.get(22));
  }

  /** The paper's Table 3, last row. */
  @Test
  void explainShowsTheWeights() {
    assertTrue(
        cli.out("explain " + HOOPER + " --variable X --method ol --correlation published")
            .contains("prior mean   23   80   40   79   42   73   97   216"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " --method ol --correlation exact",
        " --method eb",
        " --method cv",
        " --method bdeu --ess 3",
        " --method mle",
        " --adjust none",
        " --prior src/test/resources/version-1/priors.json"
      })
  void aRecordedPriorGivesTheSameEstimates(String options) throws IOException {
    cli.succeed("fit " + TITANIC + options + " -o @first.json -o @first.csv");
    cli.succeed("fit " + TITANIC + " --prior @first.json -o @second.csv");
    assertEquals(cli.read("first.csv"), cli.read("second.csv"));
  }

  @Test
  void anUpdateKeepsATableWhoseColumnIsAbsentAndItsPriorReadsBack() throws IOException {
    cli.succeed("fit " + TITANIC + " -o @expert.bif");
    cli.write("new.csv", "Age,Sex\nChild,Male\nChild,Female\n");
    Cli.Result result =
        cli.succeed("fit @expert.bif @new.csv --update 8 -o @updated.json -o @updated.bif");
    assertTrue(
        result.err().contains("warning: ") && result.err().contains("'Class', 'Survived'"),
        result.err());
    assertEquals(
        cli.read("expert.bif").split("probability")[4],
        cli.read("updated.bif").split("probability")[4]);
    assertNotEquals(cli.read("expert.bif"), cli.read("updated.bif"));
    assertEquals(
        cli.read("updated.bif"),
        cli.out("fit @expert.bif @new.csv --update 1 --prior @updated.json --format bif"));
  }

  @Test
  void countsStandInForCases() throws IOException {
    cli.succeed("fit " + TITANIC + " -o @truth.xdsl");
    cli.succeed("sample @truth.xdsl -n 70 -o @a.csv.gz");
    String second = cli.out("sample @truth.xdsl -n 50 --seed 2");
    cli.write("b.csv", second);
    cli.succeed("count @truth.xdsl @a.csv.gz -o @a.json");
    for (String method : List.of("auto", "cv")) {
      assertEquals(
          cli.out("fit @truth.xdsl @a.csv.gz @b.csv -o - --method " + method),
          cli.run("fit @truth.xdsl - @a.json --threads 1 -o - --method " + method, second).out());
    }
  }

  @Test
  void theLocaleChangesNothing() throws IOException {
    String line =
        "fit " + TITANIC + " --method CV --adjust CLIP --format CSV --report @report.html";
    Cli.Result expected = cli.succeed(line);
    String report = cli.read("report.html");
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, cli.succeed(line));
        assertEquals(report, cli.read("report.html"));
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  /** Bayes' rule by hand: 0.2 · 0.9 / (0.2 · 0.9 + 0.8 · 0.4) = 0.36. */
  @Test
  void queriesAndPredictions() throws IOException {
    cli.write(
        "net.bif",
        "variable A { type discrete [2] {y, n}; } variable B { type discrete [3] {>=7, lo, never};"
            + " } probability (A) { table 0.2 0.8; } probability (B|A) { (y) 0.9 0.1 0; (n) 0.4 0.6"
            + " 0; }");
    assertTrue(
        cli.out("query @net.bif --target A --given B=>=7 --json")
            .matches(
                "\\{\"target\": \"A\", \"states\": \\[\\{\"state\": \"y\", \"probability\":"
                    + " 0\\.3(6|5999)\\d*}, .*]}\n"));
    cli.write("cases.csv", "A,B\nn,>=7\ny,\ny,never\n");
    Cli.Result predicted = cli.succeed("predict @net.bif @cases.csv --target A");
    assertTrue(
        predicted
            .out()
            .matches(
                "case,predicted,P\\(A=y\\),P\\(A=n\\)\n"
                    + "1,n,0\\.3[56].*\n"
                    + "2,n,0\\.(2|1999).*\n"
                    + "3,,,\n"),
        predicted.out());
    assertTrue(predicted.err().contains("1 case to be impossible"));
    assertTrue(
        cli.out("query @net.bif @cases.csv --target A --missing em --json")
            .contains("\"upper\": "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "1 # fit @net.txt @absent.csv # absent.csv: no such file",
        "1 # fit ../examples/titanic.csv @net.txt # no network",
        "1 # fit @cycle.txt @cases.csv # cycle",
        "1 # fit ../examples/titanic.json @cases.csv # no column is named",
        "1 # fit @net.txt @cases.csv --update 3 # has no table",
        "1 # fit @net.txt @cases.csv -o @cases.csv # would overwrite",
        "1 # fit @net.txt @cases.csv --report @no/page.html # no such file or folder",
        "1 # convert @net.txt # has no table",
        "2 # fit @net.txt @cases.csv --alpha -1 # --alpha",
        "2 # fit @net.txt @cases.csv --pi 0.5,0.5,0.5 # sum to 1",
        "2 # fit @net.txt @cases.csv --level 90 # --level",
        "2 # fit @net.txt @cases.csv --ess 2 # belongs to bdeu",
        "2 # fit @net.txt @cases.csv --method k2 --alpha 2 # no effect",
        "2 # fit @net.txt @cases.csv --metod ol # did you mean --method",
        "2 # fit @net.txt @cases.csv -o @out.docx # gives no format",
        "2 # fit - - # only one file",
        "2 # fit @net.txt - - # only one file",
        "2 # fit @net.txt - --prior - # only one file",
        "2 # fit @net.txt # DATA"
      })
  void aFaultGivesOneMessageAndTouchesNothing(int status, String line, String cause)
      throws IOException {
    cli.write("net.txt", "[A][B|A]");
    cli.write("cycle.txt", "[A|B][B|A]");
    cli.write("cases.csv", "A,B\nx,y\n");
    cli.write("out.bif", "earlier");
    Cli.Result result = cli.run(line + " -o @out.bif", "");
    assertEquals(status, result.status(), result.err());
    assertTrue(
        result.err().startsWith("error: ")
            && result.err().contains(cause)
            && result.err().lines().count() == 1,
        result.err());
    assertEquals("earlierA,B\nx,y\n", cli.read("out.bif") + cli.read("cases.csv") + result.out());
  }

  @Test
  void onlyFilesToReadCompeteForStandardInput() throws IOException {
    cli.write("net.txt", "[A][B|A]");
    Cli.Result twice = cli.run("compare @net.txt - --truth -", "A,B\nx,y\n");
    assertEquals(2, twice.status(), twice.err());
    assertTrue(twice.err().contains("only one file"), twice.err());
    Cli.Result once = cli.run("fit @net.txt - --na - -o -", "A,B\nx,y\nx,-\n");
    assertEquals(0, once.status(), once.err());
    assertTrue(once.err().contains("1 missing cell"), once.err());
  }

  @Test
  void helpGivesACommandsOwnOptionsFirstAndTheRestOnRequest() {
    String usual = cli.succeed("query --help").out();
    assertTrue(
        usual.lines().count() < 40 && usual.contains("--versus") && !usual.contains("--alpha"),
        usual);
    for (String name : Ddnet.COMMANDS) {
      assertTrue(cli.succeed("--help").out().contains("\n  " + name + " "), name);
      String all = cli.succeed(name + " --help-all").out();
      Ddnet.parser(name)
          .getCommandSpec()
          .options()
          .forEach(option -> assertTrue(all.contains(option.longestName()), name));
    }
  }

  @Test
  void outputKeepsToEightyColumnsWithoutColour() throws IOException {
    cli.write("wide.txt", "[A][B|A]");
    cli.write(
        "wide.csv",
        IntStream.range(0, 200)
            .mapToObj(i -> "row " + i % 40 + ",a long state " + i % 23 + "\n")
            .collect(Collectors.joining("", "A,B\n", "")));
    Stream<String> helps =
        Ddnet.parser().getSubcommands().keySet().stream()
            .flatMap(name -> Stream.of(name + " --help", name + " --help-all"));
    Stream.concat(
            helps,
            Stream.of(
                "--help",
                "fit @wide.txt @wide.csv",
                "explain @wide.txt @wide.csv --variable B",
                "compare " + TITANIC + " --target Survived",
                "robustness " + TITANIC + " --variable Survived"))
        .map(cli::succeed)
        .forEach(
            result ->
                (result.out() + result.err())
                    .lines()
                    .forEach(
                        text -> assertTrue(text.length() <= 80 && !text.contains("\033"), text)));
  }

  @Test
  void aChainOfFiftyThousandVariablesWorks() throws IOException {
    int size = 50_000;
    cli.write(
        "chain.txt",
        IntStream.range(1, size)
            .mapToObj(v -> "[V" + v + "|V" + (v - 1) + "]")
            .collect(Collectors.joining("", "[V0]", "")));
    cli.write(
        "chain.csv",
        IntStream.range(0, size).mapToObj(v -> "V" + v).collect(Collectors.joining(","))
            + "\n"
            + "a,".repeat(size - 1)
            + "a\n"
            + "b,".repeat(size - 1)
            + "b\n");
    cli.succeed("fit @chain.txt @chain.csv --method k2 -o @chain.net");
    assertTrue(cli.out("query @chain.net --target V49999 --given V0=a").contains("0.5000"));
  }

  @Test
  void theReportKeepsNamesAsTextAndLoadsNothing() throws IOException {
    cli.write(
        "net.json", "{\"name\": \"{{data}}<b>\", \"variables\": [{\"name\": \"</script><img>\"}]}");
    cli.write("cases.csv", "</script><img>\n<5\n<!--\n");
    cli.succeed("fit @net.json @cases.csv --report @page.html");
    String page = cli.read("page.html");
    assertTrue(page.contains("<h1>{{data}}&lt;b&gt;</h1>"));
    assertEquals(page.split("<script", -1).length, page.split("</script>", -1).length);
    assertFalse(Pattern.compile("<img|<!--|<5|\\b(src|href)=|url\\(|@import").matcher(page).find());
  }

  @Test
  void optionsThatNeedAFitAreRefusedWithoutOne() {
    cli.succeed("fit " + Cli.TITANIC + " -o @fit.bif -o @fit.json");
    assertEquals(
        2,
        cli.run(
                "validate @fit.bif ../examples/titanic.csv --target Survived --as-is --method k2",
                "")
            .status());
    assertEquals(
        2,
        cli.run("predict @fit.bif ../examples/titanic.csv --target Survived --level 0.9", "")
            .status());
    assertTrue(
        cli.out("predict @fit.json ../examples/titanic.csv --target Survived --level 0.9")
            .contains("upper(Survived=Yes)"));
  }
}

package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Text;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.StateSurvey;
import dd.io.cases.meaning.Wanted;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every line is used, reported or refused. */
class LedgerTest extends Reading {

  @Test
  void whatIsSkippedIsSaid() {
    assertEquals(
        9,
        reader("ground,harvest\n" + "dry,good\nwet,poor\n,\n".repeat(3) + "dry,good\n".repeat(3))
            .withColumns(List.of("Soil", "Crop"))
            .count(OPEN)
            .cases());
    assertSaid("looks like a header");
    assertSaid("Skipped 3 lines with only empty cells");
  }

  /** The reference is the tally that is kept as each file is made up. */
  @Test
  void theLinesUsedAndSkippedAddUpToTheFile() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      boolean markdown = random.nextBoolean();
      int titles = random.nextInt(3);
      StringBuilder text = new StringBuilder("A survey\n".repeat(titles));
      text.append(markdown ? "|Soil|Crop|Note|\n|----|----|----|\n" : "Soil,Crop,Note\n");
      int cases = 0;
      int empty = 0;
      while (cases < 2 || empty == 0 || random.nextInt(10) > 0) {
        int kind = cases == 0 ? 0 : random.nextInt(5);
        text.append(
            kind == 4
                ? "\n"
                : kind == 3
                    ? (markdown ? "| | | |\n" : ",,\n")
                    : markdown
                        ? "|dry|good|x|\n"
                        : kind == 2 ? "wet,poor,\"two\nlines\"\n" : "dry,good,x\n");
        cases += kind < 3 ? 1 : 0;
        empty += kind < 3 ? 0 : 1;
      }
      said.clear();
      assertEquals(cases, reader(text.toString()).count(OPEN).cases(), text.toString());
      assertSaid(
          "Skipped "
              + Text.count(empty, "line")
              + " with only empty cells"
              + (titles > 0 ? "; " + Text.count(titles, "line") + " above the header" : "")
              + (markdown ? "; 1 line of rules" : " in"));
      assertSaid("took " + cases + " of its " + text.toString().lines().count() + " lines");
    }
  }

  @Test
  void aSourceThatLosesALineIsCaught() {
    Findings findings = new Findings(remark -> {}, remark -> {}, false);
    Wanted wanted = new Wanted(OPEN, new ReadOptions());
    Heading heading =
        new Heading(
            "sample", 1, List.of("Soil", "Crop"), Map.of(), -1, 0, false, Heading.Origin.INFORMAL);
    ColumnRoles columns = new ColumnRoles(heading, wanted, findings);
    CaseFilter filter =
        new CaseFilter(columns, new StateSurvey(wanted, findings).collector(columns), findings);
    filter.accept(List.of("dry", "good"), 2);
    assertThrows(IllegalStateException.class, () -> filter.close(2));
  }

  /** A result that is pasted beside the sheet must stand in its case's row. */
  @Test
  void anEmptyRowKeepsItsPlaceAmongTheScores() throws IOException {
    Network network =
        Network.builder("")
            .variable("Soil", "dry", "wet")
            .variable("Crop", "good", "poor")
            .build()
            .withTables(Collections.nCopies(2, Table.of(Shape.of(2), new double[] {0.5, 0.5})));
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder("Soil,Crop\n");
      StringBuilder sheet = new StringBuilder(Workbooks.row(1, List.of("Soil", "Crop")));
      List<Boolean> empty =
          IntStream.range(0, 12).mapToObj(i -> i < 11 && random.nextInt(3) == 0).toList();
      for (int i = 0; i < empty.size(); i++) {
        text.append(!empty.get(i) ? "dry,good\n" : random.nextBoolean() ? ",\n" : "\n");
        sheet.append(empty.get(i) ? "" : Workbooks.row(i + 2, List.of("dry", "good")));
      }
      for (Source source :
          List.of(
              Samples.source(text.toString()), Samples.source(Workbooks.of(sheet.toString())))) {
        assertEquals(
            empty,
            reader(source)
                .scores(network)
                .text()
                .lines()
                .skip(1)
                .map(line -> line.endsWith(",,,"))
                .toList(),
            text.toString());
      }
    }
  }
}

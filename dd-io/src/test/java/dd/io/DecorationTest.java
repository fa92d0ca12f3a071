package dd.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.Counts;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Printed tables. The expected counts are those of the texts. */
class DecorationTest extends Reading {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "| Soil | Crop |\n|:--|--:|\n| dry clay | good |\n| wet | poor |\n| wet | good |\n",
        "| Soil | Crop |\n"
            + "| --- | --- |\n"
            + "| str | cat |\n"
            + "|------|------|\n"
            + "| dry clay | good |\n"
            + "| wet | poor |\n"
            + "| wet | good |\n",
        " Soil | Crop\n------+-----\n dry clay | good\n wet | poor\n wet | good\n(3 rows)\n",
        "┌──────────┬──────┐\n"
            + "│ Soil     ┆ Crop │\n"
            + "│ ---      ┆ ---  │\n"
            + "│ str      ┆ str  │\n"
            + "╞══════════╪══════╡\n"
            + "│ dry clay ┆ good │\n"
            + "│ wet      ┆ poor │\n"
            + "│ wet      ┆ good │\n"
            + "└──────────┴──────┘\n",
        "# A tibble: 3 x 2\n"
            + "  Soil     Crop \n"
            + "  <chr>    <chr>\n"
            + "1 dry clay good \n"
            + "2 wet      poor \n"
            + "3 wet      good \n",
        "      Soil Crop\n1 dry clay good\n2      wet poor\n3      wet good\n",
        "IDnum\tSoil\tCrop\n"
            + "/* first\n"
            + "visit */\n"
            + "1\t\tdry clay\tgood // sic\n"
            + "2\twet\tpoor\n"
            + "3\twet\tgood\n"
      })
  void printedTablesGiveTheirCases(String text) {
    Counts counts = reader(text).count(OPEN);
    assertEquals(counts, reader(text.replace("|\n", "|  \n")).count(OPEN));
    assertEquals(List.of("dry clay", "wet"), counts.network().variable(0).states());
    assertArrayEquals(new double[] {1, 0, 1, 1}, counts.table(1).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "    Soil  Crop\n0    dry  good\n..   ...   ...\n99   wet  poor\n",
        "+----+----+\n|Soil|Crop|\n+----+----+\n| dry|good|\n+----+----+\nonly showing top 1 row\n",
        "Soil | Crop\n-----+-----\ndry | good\n(7 rows)\n"
      })
  void aPrintThatLeavesRowsOutIsRefused(String text) {
    Samples.assertRefused(() -> reader(text).count(OPEN), "leaves rows out");
  }
}

package dd.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Grouping;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelPassTest extends Reading {
  private static final Network CHAIN = Samples.read("[X_lag1][X|X_lag1]");

  private DataReader series(String text) {
    return reader(text).withTime("t").withSeries("id");
  }

  private static String refusal(Runnable reading) {
    return assertThrows(InputException.class, reading::run).getMessage();
  }

  /** The expected lags are looked up line by line, and read as ordinary columns. */
  @Test
  void countsAndCasesEqualThoseOfLagsMadeByHand() {
    Network network = Samples.read("[X_lag2][X_lag1|X_lag2][Y_lag1][X|X_lag1:X_lag2:Y_lag1][Y|X]");
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Map<List<Integer>, List<String>> lines = new LinkedHashMap<>();
      for (int i = 0; i < 150; i++) {
        lines.put(
            List.of(random.nextInt(6), random.nextInt(30) - 10),
            List.of(
                List.of("a", "b", "c", "").get(random.nextInt(4)),
                "y" + random.nextInt(2),
                "" + random.nextInt(3)));
      }
      StringBuilder plain = new StringBuilder("id,t,X,Y,n\n");
      StringBuilder byHand = new StringBuilder("X,Y,n,X_lag1,Y_lag1,X_lag2\n");
      lines.forEach(
          (key, cells) -> {
            IntFunction<List<String>> earlier =
                k -> lines.getOrDefault(List.of(key.get(0), key.get(1) - k), List.of("", ""));
            plain.append(key.get(0) + "," + 5 * key.get(1) + "," + String.join(",", cells) + "\n");
            byHand.append(
                String.join(",", cells)
                    + ","
                    + String.join(",", earlier.apply(1).subList(0, 2))
                    + ","
                    + earlier.apply(2).get(0)
                    + "\n");
          });
      UnaryOperator<DataReader> options =
          seed % 2 == 0 ? reader -> reader : DataReader::withCompleteCasesOnly;
      DataReader derived = options.apply(series(plain.toString()).withWeight("n"));
      DataReader given = options.apply(reader(byHand.toString()).withWeight("n"));
      Counts counts = derived.count(network);
      assertEquals(given.count(counts.network()), counts);
      assertEquals(
          given.cases(counts.network()), derived.cases(network).withGrouping(Grouping.NONE));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2000 2005 2015 2020, 5",
    "1.0 2.0 4.0 5.0, 1",
    "2024-02-22 2024-02-29 2024-03-14 2024-03-21, 7 days",
    "2023-12-31 2024-01-31 2024-03-31 2024-04-30, 1 month",
    "2024-01-30 2024-02-29 2024-04-30 2024-05-30, 1 month",
    "2023-10 2024-01 2024-07 2024-10, 3 months",
    "2024/1/9 2024/1/10 2024/1/12 2024/1/13, 1 day",
    "2024-03-30T12:00+01:00 2024-03-31T12:00+02:00 2024-04-02T12:00+02:00 2024-04-03T12:00+02:00, 1"
        + " day",
    "2024-03-31T00:00+01:00 2024-03-31T01:00+01:00 2024-03-31T04:00+02:00 2024-03-31T03:00:00Z,"
        + " 3600 seconds"
  })
  void findsTheStepAndCountsNoMoveAcrossAMissingOne(String times, String step) {
    String[] t = times.split(" ", -1);
    Counts counts =
        reader("t,X\n%s,b\n%s,a\n%s,b\n%s,b\n".formatted(t[3], t[0], t[2], t[1]))
            .withTime("t")
            .count(CHAIN);
    assertArrayEquals(new double[] {0, 1, 0, 1}, counts.table(1).toArray());
    assertEquals(step, counts.network().variable(0).step());
    assertTrue(
        said.stream().anyMatch(note -> note.contains("a step of " + step + " in 't'")),
        said::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "p,1,a;q,1,a;p,01,b|line 4: the time '01' is repeated in the series 'p', after sample, line"
            + " 2",
        "p,1,a;p,03/04/2024,b|line 3: the time '03/04/2024' is no whole number",
        "p,1,a;p,1.5,b|line 3: the time '1.5' is no whole number",
        "p,2023-02-28,a;p,2023-02-29,b|line 3: the time '2023-02-29' is in no calendar",
        "p,1,a;p,2024-01-01,b|line 3: the time '2024-01-01' is of another kind",
        "p,1,a;p,,b|line 3: the line has no time",
        "p,1,a;NA,2,b|line 3: the line has no series"
      })
  void refusesALineThatHasNoPlace(String lines, String message) {
    DataReader reader = series("id,t,X\n" + lines.replace(';', '\n'));
    String refusal = refusal(() -> reader.count(CHAIN));
    assertTrue(refusal.contains(message), refusal);
    assertEquals(List.of(refusal), reader.check(CHAIN).problems());
  }

  @Test
  void refusesALagThatCannotBeDerived() {
    String text = "id,t,X\np,1,a\np,2,b\n";
    assertTrue(refusal(() -> reader(text).count(CHAIN)).contains("by withTime"));
    assertTrue(
        refusal(() -> reader(text).withTime("day").count(CHAIN))
            .contains("no column 'day' for the time"));
    assertTrue(refusal(() -> series(text).withLatent("X", 2).count(CHAIN)).contains("is latent"));
    Network fitted = series(text).count(CHAIN).network();
    assertTrue(
        refusal(() -> reader(text).withAbsentColumnsAllowed().cases(fitted))
            .contains("by withTime"));
  }

  @Test
  void newLinesTakeTheStepOfTheFitInEveryFormat() {
    Network counted = series("id,t,X\np,2,a\np,4,b\n").count(CHAIN).network();
    Network fitted =
        counted.withTables(
            List.of(Table.of(Shape.of(2), 0.5, 0.5), Table.of(Shape.of(2, 2), 1, 0, 0, 1)));
    for (NetworkFormat format : EnumSet.complementOf(EnumSet.of(NetworkFormat.CSV))) {
      Network saved = Samples.read(format.content(fitted, said::add).text());
      assertEquals(
          1,
          series("id,t,X\np,2,a\np,6,b\n").cases(saved).count().table(0).emptyRows(),
          format.name());
      assertTrue(
          refusal(() -> series("id,t,X\np,2,a\np,3,b\n").cases(saved)).contains("a step of 2"));
    }
  }

  @Test
  void aLagHasItsVariablesBinsInEveryFold() {
    String text =
        IntStream.range(0, 40)
            .mapToObj(t -> t + "," + t * 7 % 40)
            .collect(Collectors.joining("\n", "t,X\n", "\n"));
    Cases cases = reader(text).withTime("t").withBins(2).cases(CHAIN);
    assertEquals(cases.network().variable(1).states(), cases.network().variable(0).states());
    double[] training =
        IntStream.range(0, 40)
            .mapToDouble(t -> t * 7 % 40 < 10 || (t + 39) * 7 % 40 < 10 ? 1 : 0)
            .toArray();
    assertTrue(IntStream.range(1, 40).allMatch(t -> cases.states(t)[0] == cases.states(t - 1)[1]));
    assertNotEquals(cases.count().table(0), cases.recut(training).count().table(0));
  }

  @Test
  void aLagMayOrderItsStatesOtherwiseOrHaveNoVariableInTheNetwork() {
    Network network =
        Network.builder("")
            .variable("X_lag1", "b", "a")
            .variable("X", "a", "b")
            .arc("X_lag1", "X")
            .arc("Rain_lag1", "X")
            .build();
    Cases cases = series("id,t,X,Rain\np,1,a,wet\np,2,b,dry\n").cases(network);
    assertArrayEquals(new int[] {1, 1, 1}, cases.states(1));
    assertEquals(List.of("dry", "wet"), cases.network().variable(2).states());
  }

  @Test
  void aColumnWithTheLagsNameIsTakenAsItStands() {
    assertArrayEquals(
        new double[] {0, 1, 1, 0},
        series("id,t,X,X_lag1\np,1,a,b\nq,2,b,a\n").count(CHAIN).table(1).toArray());
  }

  @Test
  void aSeriesRunsOnFromFileToFileAndAnEmptyRowKeepsItsPlace() {
    List<Source> files =
        List.of(Source.ofText("late", "X,t\nb,3\n,\na,2\n"), Source.ofText("early", "t,X\n1,b\n"));
    Cases cases = DataReader.of(files, said::add).withTime("t").withTarget("X").cases(CHAIN);
    assertEquals(
        List.of(0, -1, 1, -1), IntStream.range(0, 4).mapToObj(i -> cases.states(i)[0]).toList());
  }

  @Test
  void saysWhatGroupsAreWorthAndWarnsOfFew() {
    String text =
        IntStream.range(0, 60)
            .mapToObj(i -> "s" + i % 6 + ",c" + i % 2)
            .collect(Collectors.joining("\n", "Soil,Crop\n", "\n"));
    Counts counts = reader(text).withGroup("soil").count(OPEN);
    assertEquals(
        List.of(6L, 60L),
        counts.tables().stream().map(table -> Math.round(table.total())).toList());
    assertTrue(
        said.get(0).contains("60 cases come in 6 groups") && said.get(0).contains("6 for 'Soil'"),
        said::toString);
    assertTrue(said.get(1).contains("only 6 groups"), said::toString);
  }
}

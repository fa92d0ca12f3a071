package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataColumnsTest {
  private final List<String> warnings = new ArrayList<>();

  private static String table(String header, int lines, IntFunction<String> line) {
    return IntStream.range(0, lines)
        .mapToObj(line)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private DataReader reader(String... texts) {
    return DataReader.of(
        Arrays.stream(texts).map(text -> Source.ofText("cases.csv", text)).toList(), warnings::add);
  }

  private static List<String> names(DataReader reader, String... ignored) {
    return DataColumns.cases(reader, List.of(ignored)).network().variables().stream()
        .map(Variable::name)
        .toList();
  }

  private static String refusal(DataReader reader, String... ignored) {
    return String.valueOf(
        assertThrows(InputException.class, () -> names(reader, ignored)).getMessage());
  }

  @Test
  void leavesOutAndNamesWhatIsNoVariable() {
    for (int lines : new int[] {100, 3_000}) {
      String text =
          table(
              "serial,patient_id,comment,site,blank,A,B",
              lines,
              i ->
                  (1 + i * 7 % lines)
                      + ","
                      + i / 2
                      + ","
                      + (i % 2 == 0 ? "none" : "seen " + i)
                      + ",x,,"
                      + i % 3
                      + ",b"
                      + i % 2);
      for (DataReader reader : List.of(reader(text), reader(text).withBins(4))) {
        warnings.clear();
        assertEquals(List.of("A", "B"), names(reader));
        assertEquals(
            List.of(
                "left out, as an identifier: 'serial', 'patient_id'",
                "left out, as an identifier or free text: 'comment'",
                "left out, as constant: 'site'",
                "left out, as empty: 'blank'"),
            warnings);
      }
    }
  }

  /** An income differs from line to line too, but is spread far wider than a serial number. */
  @Test
  void refusesMeasurementsUntilTheyAreCut() {
    SplittableRandom random = new SplittableRandom(1);
    String text =
        table(
            "income,age,bmi,A",
            100,
            i ->
                random.nextInt(900_000)
                    + ","
                    + random.nextInt(18, 90)
                    + ","
                    + random.nextDouble()
                    + ",a"
                    + i % 2);
    assertTrue(refusal(reader(text)).contains("withBins income=4 withBins age=4 withBins bmi=4"));
    assertEquals(List.of("income", "age", "bmi", "A"), names(reader(text).withBins(3)));
    assertEquals(
        List.of("age", "bmi", "A"),
        names(reader(text).withCuts("age", 50).withBins("bmi", 2), "income"));
  }

  @Test
  void findsTheHeaderInAnyLayout() {
    for (String separator : List.of(",", ";", "\t", "|", " ")) {
      for (String above : List.of("", "\n", "Survey,,\n", "Survey\n\n")) {
        String text =
            (above + table("A,B,C", 9, i -> "a" + i % 2 + "," + i % 3 + ",c" + i % 4))
                .replace(",", separator);
        Cases cases = DataColumns.cases(reader(text), List.of());
        assertEquals(9, cases.size(), text);
        assertEquals(List.of("A", "B", "C"), names(reader(text)), text);
      }
    }
  }

  @Test
  void refusesAFirstLineThatIsACase() {
    String text = table("a0,b0,c0", 20, i -> "a" + i % 2 + ",b" + i % 3 + ",c" + i % 4);
    assertTrue(refusal(reader(text)).contains("looks like a case"));
    assertTrue(refusal(reader("1,0,1\n0,0,1\n")).contains("withColumns"));
    assertEquals(List.of("X", "Z"), names(reader(text).withColumns(List.of("X", "_", "Z"))));
  }

  @Test
  void takesAWeightForNoVariable() {
    String text = table("A,Freq", 4, i -> "a" + i + "," + (i + 1));
    assertEquals(10, DataColumns.cases(reader(text).withWeight("Freq"), List.of()).count().cases());
    assertEquals(List.of("A", "Freq"), names(reader(text)));
    assertTrue(warnings.toString().contains("withWeight Freq"));
    assertTrue(refusal(reader(text), "B").contains("there is no column 'B'"));
  }

  @Test
  void refusesAHeaderWithoutValues() {
    for (String text : List.of("A,B\n", "A,B\nNA,NA\n")) {
      String message = refusal(reader(text));
      assertTrue(message.contains("no values under the header 'A', 'B'"), message);
    }
  }

  @Test
  void joinsTheColumnsOfSeveralFiles() {
    assertEquals(List.of("A", "B", "C"), names(reader("A,B\nx,u\ny,v\n", "C,a\n1,x\n2,y\n")));
  }

  /** The last tenth of the lines are 'y', and so about a tenth of a fair sample. */
  @Test
  void samplesAllOfALongFileBesideItsCounts() {
    Network network = Network.of("", List.of(Variable.of("A", List.of("x", "y"), List.of())));
    SampledCounts read =
        SampledCounts.read(reader(table("A", 200_000, i -> i < 180_000 ? "x" : "y")), network);
    assertEquals(200_000, read.counts().cases());
    assertEquals(50_000, read.sample().size());
    assertEquals(5_000, read.sample().count().tables().get(0).count(0, 1), 250);
  }
}

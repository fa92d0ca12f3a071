package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each option for reading cases, on a file whose counts are plain to see. */
class DataFlagsTest {
  @TempDir private Path folder;

  private String counts(String cases, String options) throws IOException {
    Cli cli = new Cli(folder);
    cli.write("net.json", "{\"variables\": [{\"name\": \"A\", \"states\": [\"low\", \"high\"]}]}");
    cli.write("open.txt", "[A]");
    cli.write("book.csv", "variable,column,value,state\nA,Level,,\nA,,L,low\nA,,H,high\n");
    cli.write("cases.txt", cases);
    String network = options.matches("--(bins|cuts|keep).*") ? "@open.txt" : "@net.json";
    return cli.out("fit " + network + " @cases.txt --format csv " + options)
        .lines()
        .skip(1)
        .map(line -> line.substring(line.lastIndexOf('"') + 1).split(","))
        .map(fields -> fields[fields.length - 5])
        .collect(Collectors.joining(" "));
  }

  @Test
  void layouts() throws IOException {
    assertEquals("2 1", counts("low\nlow\nhigh\n", "--no-header"));
    assertEquals("2 1", counts("x;low\ny;low\nz;high\n", "--columns _,A --separator ;"));
    assertEquals(
        "1 1", counts("B\tA\nx\tlow\ny\thigh\n", "--separator tab --encoding windows-1251"));
  }

  @Test
  void states() throws IOException {
    assertEquals("0 2", counts("A\n1\n1\n", "--codes 0"));
    assertEquals("2 0", counts("A\n1\n1\n", "--codes 1"));
    assertEquals("1 2", counts("Level\nL\nH\nH\n", "--map @book.csv"));
    assertEquals("1 0", counts("A\nlow\nother\n", "--unknown missing"));
    assertEquals("1 2", counts("A\nNA\nx\nx\n", "--keep NA"));
    assertEquals("2 2", counts("A\n1.5\n2.5\n3.5\n4.5\n", "--bins A=2"));
    assertEquals("1 3", counts("A\n1.5\n2.5\n3.5\n4.5\n", "--cuts A=2"));
  }

  /** Kish's size of the weights 30 and 10 is 1,600/1,000. */
  @Test
  void surveyWeightsAreScaled() throws IOException {
    String[] counts = counts("A,w\nlow,30\nhigh,10\n", "--sampling-weight w").split(" ");
    assertEquals(1.2, Double.parseDouble(counts[0]), 1e-12);
    assertEquals(0.4, Double.parseDouble(counts[1]), 1e-12);
  }
}

package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dd.io.text.Lines;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Splitting a record of CSV. */
class FieldsTest {

  /** The reference is the CSV library, which writes the records. */
  @Test
  void fieldsComeBackAsTheLibraryWroteThem() throws IOException {
    List<String> pieces = List.of("a", ",", "\"", "\n", "\r\n", " ", "é", ";", "");
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      List<String> cells =
          Stream.generate(
                  () ->
                      "x"
                          + random
                              .ints(random.nextInt(4), 0, pieces.size())
                              .mapToObj(pieces::get)
                              .collect(Collectors.joining()))
              .limit(1 + random.nextInt(4))
              .toList();
      StringWriter text = new StringWriter();
      de.siegmar.fastcsv.writer.CsvWriter.builder().build(text).writeRecord(cells).flush();
      Lines lines = new Lines("f", new StringReader(text.toString()), 0);
      assertEquals(cells, lines.record(lines.next(), ',').cells());
      assertNull(lines.next());
    }
  }
}

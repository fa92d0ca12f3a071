package dd.io;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.network.Network;
import java.util.ArrayList;
import java.util.List;

/** A reader for a test, and all that it has said. */
abstract class Reading {
  static final Network OPEN = Samples.read("[Soil][Crop|Soil]");
  final List<String> said = new ArrayList<>();

  DataReader reader(Source source) {
    return DataReader.of(List.of(source), said::add).withNotes(said::add);
  }

  DataReader reader(String text) {
    return reader(Source.ofText("sample", text));
  }

  void assertSaid(String part) {
    assertTrue(said.stream().anyMatch(line -> line.contains(part)), said.toString());
  }
}

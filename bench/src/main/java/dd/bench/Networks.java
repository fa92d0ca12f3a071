package dd.bench;

import dd.core.network.Network;
import dd.io.NetworkFiles;
import dd.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds and reads the networks that a benchmark is given. */
final class Networks {
  private Networks() {}

  /** Returns a folder's networks by the part of their name before the first dot. */
  static Map<String, Path> in(Path folder) throws IOException {
    Map<String, Path> networks = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> file.toString().matches(".*\\.(bif|xml|net|xdsl|json)(\\.gz)?"))
          .forEach(file -> networks.put(name(file), file));
    }
    return networks;
  }

  static String name(Path file) {
    return file.getFileName().toString().replaceFirst("\\..*", "");
  }

  static Network read(Path file) {
    return NetworkFiles.read(Source.of(file), warning -> {});
  }
}

package dd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No packages of any module form a cycle. */
class PackageCyclesTest {
  /** A class of the project under its full name, in an import or anywhere else. */
  private static final Pattern REFERENCE = Pattern.compile("\\b(dd(?:\\.[a-z0-9]+)+)\\.[A-Z]");

  @Test
  void noPackagesFormACycle() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (String module : List.of("dd-core", "dd-prior", "dd-fit", "dd-io", "dd-app")) {
      Path root = Path.of("..", module, "src", "main", "java");
      try (Stream<Path> files = Files.walk(root.resolve("dd"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = root.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
          Set<String> used = uses.computeIfAbsent(name, key -> new TreeSet<>());
          REFERENCE
              .matcher(Files.readString(file))
              .results()
              .forEach(found -> used.add(found.group(1)));
          used.remove(name);
        }
      }
    }
    assertTrue(uses.get("dd.io").contains("dd.core.network"));
    assertEquals(Map.of(), inCycles(uses));
  }

  @Test
  void aCycleIsFound() {
    Map<String, Set<String>> uses =
        Map.of(
            "a",
            Set.of("b"),
            "b",
            Set.of("c"),
            "c",
            Set.of("d", "e"),
            "d",
            Set.of("b"),
            "e",
            Set.of());
    assertEquals(Set.of("b", "c", "d"), inCycles(uses).keySet());
  }

  /** Removes the packages that use none of the rest, or that none uses, until none is left to. */
  private static Map<String, Set<String>> inCycles(Map<String, Set<String>> uses) {
    Map<String, Set<String>> left = new HashMap<>(uses);
    for (int round = 0; round < uses.size(); round++) {
      for (String name : Set.copyOf(left.keySet())) {
        if (left.get(name).stream().noneMatch(left::containsKey)
            || left.values().stream().noneMatch(used -> used.contains(name))) {
          left.remove(name);
        }
      }
    }
    return left;
  }
}

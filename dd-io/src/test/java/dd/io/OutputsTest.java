package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesEveryEarlierFileWholeAndNothingElse() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "old");
    Path second = Files.writeString(folder.resolve("second"), "old");
    Map<Path, Content> files = new LinkedHashMap<>(Map.of(first, out -> out.write("new")));
    files.put(
        second,
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("No space left on device");
        });
    assertRefused(() -> Outputs.save(files), "second", "No space left");
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(Set.of(first, second), left.collect(Collectors.toSet()));
    }
    assertEquals("oldold", Files.readString(first) + Files.readString(second));
  }

  @Test
  void checksComeBeforeTheWork() throws IOException {
    Path cases = Files.writeString(folder.resolve("cases.csv"), "A\n");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), cases);
    assertRefused(() -> Outputs.check(List.of(link), List.of(cases)), "would overwrite");
    assertRefused(() -> Outputs.check(List.of(cases, link), List.of()), "named twice");
    assertRefused(
        () -> Outputs.check(List.of(folder.resolve("absent/out.bif")), List.of()),
        "no such file or folder");
    assertRefused(() -> Outputs.check(List.of(folder), List.of()), "is a folder");
  }

  @Test
  void aLinkIsFollowedAndPermissionsAreKept() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Content content = out -> out.write("new");
    content.save(Files.createSymbolicLink(folder.resolve("link"), real));
    assertEquals("new", Files.readString(real));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
  }
}

package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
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

  @Test
  void aDanglingLinkIsFollowed() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("later"));
    Content content = out -> out.write("new");
    content.save(link);
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(folder.resolve("later")));
  }

  @Test
  void aReplacedFileKeepsItsOwnerAndGroup() throws IOException {
    Assumptions.assumeTrue(
        System.getProperty("user.name").equals("root"), "only root can give a file away");
    Path file = Files.writeString(folder.resolve("theirs"), "old");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 4321);
    Content content = out -> out.write("new");
    content.save(file);
    assertEquals(Map.of("uid", 1234, "gid", 4321), Files.readAttributes(file, "unix:uid,gid"));
  }

  @Test
  void aPathInsideAZipFileIsWrittenAndRead() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      Content cases = out -> out.write("A\nx\ny\n");
      cases.save(zip.getPath("cases.csv"));
      cases.save(zip.getPath("cases.csv"));
      assertEquals(
          2,
          DataReader.of(List.of(Source.of(zip.getPath("cases.csv"))), warning -> {})
              .count(Samples.read("[A]"))
              .cases());
    }
  }

  @Test
  void aFaultSaysItsKindFileAndLine() {
    InputException full =
        assertThrows(
            InputException.class,
            () ->
                Outputs.save(
                    Map.of(
                        folder.resolve("f"),
                        out -> {
                          throw new IOException("No space left on device");
                        })));
    assertEquals(InputException.Kind.UNWRITABLE, full.kind());
    assertEquals(
        InputException.Kind.UNREADABLE,
        assertThrows(
                InputException.class,
                () -> NetworkFiles.read(Source.of(folder.resolve("absent")), warning -> {}))
            .kind());
    InputException broken = assertThrows(InputException.class, () -> Samples.read("[A]\n[B|C]"));
    assertEquals(
        List.of(InputException.Kind.INVALID, Optional.of("sample"), OptionalLong.of(2)),
        List.of(broken.kind(), broken.file(), broken.line()));
  }
}

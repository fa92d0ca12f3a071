package dd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A program written against each release still compiles, and prints what it printed under that
 * release's own jars. It shows only results that no later release has corrected.
 */
class ReleasesTest {
  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
  void itsProgramPrintsTheSame(String release, @TempDir Path folder) throws Exception {
    Path home = Path.of("src", "test", "resources", "releases", release).toAbsolutePath();
    Path output = folder.resolve("output.txt");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                home.resolve("Program.java").toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(java.waitFor(5, TimeUnit.MINUTES));
    } finally {
      java.destroy();
    }
    assertEquals(Files.readAllLines(home.resolve("output.txt")), Files.readAllLines(output));
    assertEquals(0, java.exitValue());
  }
}

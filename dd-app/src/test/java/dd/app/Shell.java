package dd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs shell commands in a folder that holds the examples and a link to the image's launcher. */
record Shell(Path folder) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path IMAGE = ROOT.resolve("dd-app/target/image");

  static Shell in(Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("examples"), ROOT.resolve("examples"));
    Files.createSymbolicLink(folder.resolve("ddnet"), IMAGE.resolve("bin/ddnet"));
    return new Shell(folder);
  }

  /** Returns both output streams of a command that must succeed. */
  String run(String command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "ROOT",
                ROOT.toString(),
                "IMAGE",
                IMAGE.toString(),
                "JDK",
                System.getProperty("java.home")));
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.onExit().join().exitValue(), command + "\n" + output);
    return output;
  }
}

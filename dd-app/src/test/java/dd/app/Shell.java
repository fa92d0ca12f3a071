package dd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs shell commands in a folder that holds the examples and a script that starts the image. */
record Shell(Path folder) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path IMAGE = ROOT.resolve("dd-app/target/image");

  static Shell in(Path folder) throws IOException {
    Shell shell = new Shell(folder);
    shell.run("mkdir examples && cp \"$ROOT\"/examples/*.* examples");
    Files.writeString(folder.resolve("ddnet"), "#!/bin/sh\nexec \"$IMAGE/bin/ddnet\" \"$@\"\n");
    shell.run("chmod +x ddnet");
    return shell;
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

package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A scratch folder, and whole processes timed by GNU time. */
final class Workspace implements AutoCloseable {
  /** The image itself, since the launcher of the checkout first looks for changed sources. */
  static final String LAUNCHER =
      System.getProperty("ddnet.root") + "/dd-app/target/image/bin/ddnet";

  private final Path folder = Files.createTempDirectory("ddnet-bench");

  /** What a process took and printed. */
  record Run(double seconds, long megabytes, String output) {
    @Override
    public String toString() {
      return Text.fixed(seconds, 2) + " s, " + Text.number((double) megabytes) + " MB";
    }
  }

  Workspace() throws IOException {}

  Path file(String name) {
    return folder.resolve(name);
  }

  Run ddnet(Object... arguments) throws IOException {
    return run(LAUNCHER, arguments);
  }

  Run run(String program, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("/usr/bin/time", "-f", "%M", "-o", file("peak").toString(), program));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(file("out").toFile())
            .redirectError(file("err").toFile());
    builder.environment().put("WEKA_HOME", file("weka").toString());
    long start = System.nanoTime();
    int status = builder.start().onExit().join().exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IOException(command + " failed: " + Files.readString(file("err")));
    }
    return new Run(
        seconds,
        Long.parseLong(Files.readString(file("peak")).strip()) / 1024,
        Files.readString(file("out")));
  }

  /** Samples cases from a network into a file. */
  Path sample(Path network, long size, long seed) throws IOException {
    ddnet("sample", network, "-n", size, "--seed", seed, "-o", file("cases.csv"));
    return file("cases.csv");
  }

  static Run median(List<Run> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Run::seconds))
        .toList()
        .get(runs.size() / 2);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}

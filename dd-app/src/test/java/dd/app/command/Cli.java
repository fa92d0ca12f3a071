package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.app.view.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs a command line in this process, with file names relative to a folder. */
record Cli(Path folder) {
  static final String TITANIC = "../examples/titanic.json ../examples/titanic.csv --weight Freq";
  static final String HOOPER = "../examples/hooper.json ../examples/hooper.csv --weight n";

  record Result(int status, String out, String err) {}

  /** A word that starts with @ names a file in the folder. */
  Result run(String line, String input) {
    String[] words =
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Ddnet.run(
            new Console(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                out,
                err,
                false,
                false),
            words);
    return new Result(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  Result succeed(String line) {
    Result result = run(line, "");
    assertEquals(0, result.status, result.err);
    return result;
  }

  String out(String line) {
    return succeed(line).out;
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}

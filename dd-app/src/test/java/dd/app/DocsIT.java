package dd.app;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the docs to the product. */
@DisabledOnOs(OS.WINDOWS)
class DocsIT {
  private static List<String> blocks(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Shell.ROOT.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty(), page);
    return blocks;
  }

  /** A line of three dots stands for any lines. */
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/arcs.md", "docs/recipes.md"})
  void commandsPrintWhatThePageShows(String page, @TempDir Path folder) throws IOException {
    Shell shell = Shell.in(folder);
    for (String step : String.join("", blocks(page, "console")).substring(2).split("(?m)^\\$ ")) {
      String[] parts = step.split("(?<!\\\\)\n", 2);
      String expected =
          Arrays.stream(parts[1].split("(?m)^\\.\\.\\.\n", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining("(?s:.*)"));
      String output = shell.run(parts[0]);
      assertTrue(output.matches(expected), parts[0] + " printed:\n" + output);
    }
  }

  @Test
  void javaSnippetsAreCodeOfTheExamples() throws IOException {
    StringBuilder code = new StringBuilder();
    try (Stream<Path> files = Files.walk(Shell.ROOT.resolve("examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        code.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    for (String snippet : blocks("docs/embedding.md", "java")) {
      assertTrue(code.indexOf(snippet.replaceAll("\\s", "")) >= 0, snippet);
    }
  }

  @Test
  void theJsonOfTheFormatsPageIsValid(@TempDir Path folder) throws IOException {
    List<String> samples = blocks("docs/formats.md", "json");
    Files.writeString(folder.resolve("net.json"), samples.get(0));
    Files.writeString(folder.resolve("priors.json"), samples.get(1));
    assertTrue(
        Shell.in(folder)
            .run(
                "printf 'Rain,Sprinkler,Wet\\n"
                    + "no,on,yes\\n"
                    + "yes,off,no\\n"
                    + "' | ./ddnet fit net.json - --prior priors.json")
            .contains("given for 3 tables"));
  }
}

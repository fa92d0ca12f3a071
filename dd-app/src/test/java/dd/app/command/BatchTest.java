package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected answers are those of the same commands run alone. */
class BatchTest {
  private static String json(String command) {
    return "[\"" + command.replace(" ", "\", \"") + "\"]\n";
  }

  private static String quoted(String text) {
    return "\"" + text.replace("\"", "\\\"").replace("\n", "\\n") + "\"";
  }

  @Test
  void eachLineGetsItsAnswerAndNothingPassesBetweenCommands(@TempDir Path folder) {
    Cli cli = new Cli(folder);
    List<String> commands =
        List.of(
            "fit " + Cli.TITANIC + " --method ol --alpha 9 -q",
            "fit absent.bif cases.csv",
            "fit " + Cli.TITANIC,
            "fit --nonsense");
    StringBuilder expected = new StringBuilder();
    for (String command : commands) {
      Cli.Result alone = cli.run(command, "");
      expected.append(
          "{\"status\": "
              + alone.status()
              + ", \"output\": "
              + quoted(alone.out())
              + ", \"messages\": "
              + quoted(alone.err())
              + "}\n");
    }
    Cli.Result batch =
        cli.run("batch", commands.stream().map(BatchTest::json).collect(Collectors.joining()));
    assertEquals(
        new Cli.Result(0, expected.toString(), ""),
        new Cli.Result(
            batch.status(), batch.out().replaceAll(", \"remarks\": .*", "}"), batch.err()));
  }

  @Test
  void aRemarkSetsItsOptionsApartFromItsWords(@TempDir Path folder) {
    String answer =
        new Cli(folder).run("batch", json("fit " + Cli.TITANIC + " --method k2 --seed 2 -q")).out();
    assertTrue(
        answer.contains("\"remarks\": [{\"kind\": \"idle-option\", \"severity\": \"warning\","),
        answer);
    assertTrue(
        answer.contains(
            "\"parts\": [{\"text\": \"--seed\", \"option\": \"--seed\", \"value\": \"\"},"
                + " {\"text\": \" has no effect"),
        answer);
  }

  @Test
  void aBadLineIsAnsweredAndTheNextOneRuns(@TempDir Path folder) {
    List<String> bad =
        List.of(
            "fit",
            "",
            "{}",
            "[[]]",
            "[null]",
            "[\"batch\"]",
            "[\"convert\", \"-\", \"-o\", \"-\"]",
            "[\"convert\", \"/dev/stdin\", \"-o\", \"-\"]");
    List<String> answers =
        new Cli(folder)
            .run("batch", String.join("\n", bad) + "\n[\"--version\"]")
            .out()
            .lines()
            .toList();
    assertEquals(bad.size() + 1, answers.size());
    answers
        .subList(0, bad.size())
        .forEach(answer -> assertTrue(answer.startsWith("{\"status\": 2,"), answer));
    assertTrue(answers.get(bad.size()).startsWith("{\"status\": 0, \"output\": \"ddnet "));
  }
}

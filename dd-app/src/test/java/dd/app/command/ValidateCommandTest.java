package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
  private Cli cli;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  /** By simulation: on noise the AUC is a half, with a standard deviation of about 0.02. */
  @Test
  void binnedNoiseCannotBePredicted() throws IOException {
    Random random = new Random(1);
    cli.write("net.txt", "[A][B][X|A:B]");
    cli.write(
        "noise.csv",
        Stream.generate(
                () ->
                    random.nextDouble()
                        + ","
                        + random.nextDouble()
                        + ","
                        + random.nextDouble()
                        + "\n")
            .limit(1_500)
            .collect(Collectors.joining("", "A,B,X\n", "")));
    Matcher auc =
        Pattern.compile("\"auc\": \\[([\\d.]+)")
            .matcher(
                cli.out(
                    "validate @net.txt @noise.csv --target X --bins 12 --bins X=2 --method mle"
                        + " --json"));
    assertTrue(auc.find());
    assertEquals(0.5, Double.parseDouble(auc.group(1)), 0.06);
  }
}

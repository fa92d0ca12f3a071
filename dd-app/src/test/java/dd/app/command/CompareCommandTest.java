package dd.app.command;

import static dd.app.command.Cli.TITANIC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir private Path folder;

  /** The divergence is about the number of parameters over twice the cases. */
  @Test
  void compareMeasuresTheDistanceFromATruth() throws IOException {
    Cli cli = new Cli(folder);
    cli.succeed("fit " + TITANIC + " -o @true.bif");
    cli.succeed("sample @true.bif -n 300 -o @cases.csv");
    cli.succeed("sample @true.bif -n 50000 -o @many.csv");
    ToDoubleFunction<String> divergence =
        cases ->
            Double.parseDouble(
                cli.out("compare @true.bif " + cases + " --truth @true.bif --methods auto,tree")
                    .lines()
                    .filter(line -> line.startsWith("auto "))
                    .findFirst()
                    .orElseThrow()
                    .split(" +")[1]);
    assertEquals(0, divergence.applyAsDouble("@many.csv"), 1e-3);
    assertTrue(divergence.applyAsDouble("@cases.csv") > 1e-2);
  }
}

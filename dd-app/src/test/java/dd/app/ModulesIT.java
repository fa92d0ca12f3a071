package dd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each library module, with only its declared dependencies, on the module path and the class path.
 */
@DisabledOnOs(OS.WINDOWS)
class ModulesIT {
  private static final String COUNTS =
      "dd.core.data.TableCounts.of(dd.core.network.Shape.of(2), 3, 1)";

  static Stream<Object[]> programs() {
    return Stream.of(
        new Object[] {"dd.core", "dd-core ojalgo", COUNTS + ".total()", "4.0"},
        new Object[] {
          "dd.prior",
          "dd-prior dd-core ojalgo commons-math3",
          "dd.prior.MddPrior.flat(dd.core.network.Shape.of(1), dd.prior.Pi.COMPROMISE).draw(new"
              + " java.util.Random(1)).probability(0, 0)",
          "1.0"
        },
        new Object[] {
          "dd.fit",
          "dd-fit dd-prior dd-core ojalgo commons-math3",
          "Math.rint(10 * dd.fit.analysis.Explanation.weights(dd.fit.Fitter.auto().fit("
              + COUNTS
              + "), 0).onRow(0))",
          "8.0"
        },
        new Object[] {
          "dd.io",
          "dd-io dd-prior dd-core ojalgo commons-math3 jackson- fastcsv fastexcel aalto stax2"
              + " commons-",
          "dd.io.NetworkFiles.read(dd.io.Source.of(java.nio.file.Path.of(\"examples/titanic.json\")),"
              + " warning -> {}).size()",
          "4"
        });
  }

  /** Takes the stock jars from the test's own class path. */
  private static String jars(String names) {
    List<String> prefixes = List.of((names + " jspecify").split(" "));
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(
            jar -> prefixes.stream().anyMatch(Path.of(jar).getFileName().toString()::startsWith))
        .collect(Collectors.joining(File.pathSeparator, "'", "'"));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void worksAlone(
      String module, String names, String expression, String expected, @TempDir Path folder)
      throws IOException {
    Shell shell = Shell.in(folder);
    Files.writeString(
        folder.resolve("module-info.java"), "module user { requires " + module + "; }");
    Files.writeString(
        folder.resolve("Use.java"),
        "package user; public class Use { public static void main(String[] args) {"
            + " System.out.print("
            + expression
            + "); } }");
    shell.run("\"$JDK/bin/javac\" -p " + jars(names) + " -d out module-info.java Use.java");
    assertEquals(
        expected, shell.run("\"$JDK/bin/java\" -p out:" + jars(names) + " -m user/user.Use"));
    assertEquals(expected, shell.run("\"$JDK/bin/java\" -cp out:" + jars(names) + " user.Use"));
  }
}

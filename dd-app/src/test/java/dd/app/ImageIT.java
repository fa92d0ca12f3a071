package dd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The built image, as a user meets it. */
@DisabledOnOs(OS.WINDOWS)
class ImageIT {
  private static final String FIT =
      " fit examples/titanic.json examples/titanic.csv --weight Freq -q";

  private Shell shell;

  @BeforeEach
  void useFolder(@TempDir Path folder) throws IOException {
    shell = Shell.in(folder);
  }

  @Test
  void theArchiveRunsFromAPathWithASpaceWithNoJavaInstalled() throws IOException {
    shell.run("mkdir 'my tools' && tar -xzf \"$ROOT\"/dd-app/target/ddnet-*.tar.gz -C 'my tools'");
    assertEquals(
        shell.run("./ddnet" + FIT),
        shell.run("env -i PATH=/nowhere 'my tools'/ddnet-*/bin/ddnet" + FIT));
    assertTrue(
        shell.run("cat 'my tools'/ddnet-*/legal/commons-math3/NOTICE.txt").contains("Apache"));
    assertTrue(
        shell
            .run("ln -s 'my tools'/ddnet-*/bin/ddnet relative && ./relative --version")
            .matches("ddnet \\d+\\.\\d+\\.\\d+\n"));
  }

  @Test
  void aPlainFitLoadsItsClassesFromTheArchiveAndNoUnusedLibrary() throws IOException {
    shell.run("./ddnet" + FIT + " -o net.bif && ./ddnet sample net.bif -n 100 -o cases.csv");
    String classes =
        shell.run("DDNET_JAVA_OPTIONS=-Xlog:class+load ./ddnet fit net.bif cases.csv -o out.bif");
    assertTrue(classes.contains("dd.app.Main source: shared objects file"));
    for (String library :
        List.of(
            "com.fasterxml.jackson.databind",
            "org.ojalgo",
            "org.apache.commons",
            "picocli.CommandLine$Model",
            "de.siegmar",
            "org.dhatim",
            "javax.xml")) {
      assertFalse(classes.contains(library), library);
    }
  }

  @Test
  void aClosedPipeEndsQuietly() throws IOException {
    shell.run("./ddnet" + FIT + " -o net.bif");
    assertEquals(
        "Class,Sex,Age,Survived\n", shell.run("./ddnet sample net.bif -n 100000000 | head -1"));
  }

  @Test
  void anOpenDescriptorIsAppendedTo() throws IOException {
    String fit = "./ddnet" + FIT + " --format bif -o ";
    shell.run(
        "echo earlier > log && " + fit + "/dev/stdout >> log && " + fit + "/dev/fd/3 3>> log");
    assertEquals("earlier\n" + shell.run(fit + "-").repeat(2), shell.run("cat log"));
  }

  @Test
  void theUsersCollectorStandsAndAVastMachineKeepsTheClassArchive() throws IOException {
    assertTrue(shell.run("JAVA_TOOL_OPTIONS=-XX:+UseG1GC ./ddnet --version").contains("ddnet 1."));
    assertTrue(
        shell
            .run("DDNET_JAVA_OPTIONS='-XX:MaxRAM=64g -Xlog:class+load' ./ddnet --version")
            .contains("dd.app.Main source: shared objects file"));
  }

  @Test
  void namesOutsideAsciiWorkInThePlainLocale() throws IOException {
    Files.writeString(
        shell.folder().resolve("run.sh"),
        "echo '[É]' > é.txt; printf 'É\\nà\\n' | LC_ALL=C ./ddnet query é.txt - --target É -q");
    assertTrue(shell.run("sh run.sh").startsWith("P(É)"));
  }

  /** The image's libraries have lost modules that they ask for, so each is put to work. */
  @Test
  void theTrimmedLibrariesStillWork() throws IOException {
    Files.copy(
        Path.of("../examples/farm.xlsx"),
        shell.folder().resolve("farm.xlsx"),
        StandardCopyOption.REPLACE_EXISTING);
    assertTrue(shell.run("./ddnet" + FIT + " --method ol -o -").contains("\"method\": \"ol\""));
    assertTrue(
        shell
            .run("echo '[Crop]' > one.txt; ./ddnet fit one.txt farm.xlsx")
            .contains("Fitted 1 table"));
  }

  @Test
  void runningOutOfMemoryGivesAdvice() throws IOException {
    Files.writeString(
        shell.folder().resolve("big.json"),
        IntStream.range(0, 23)
            .mapToObj(w -> "{\"name\": \"" + w + "\", \"states\": [0, 1]}, ")
            .collect(
                Collectors.joining(
                    "",
                    "{\"variables\": [",
                    "{\"name\": \"X\", \"states\": [0, 1], \"parents\": "
                        + IntStream.range(0, 23).boxed().toList()
                        + "}]}")));
    String output =
        shell.run("echo X | DDNET_JAVA_OPTIONS=-Xmx100m ./ddnet fit big.json -; echo status $?");
    assertTrue(output.matches("error: ran out of memory.*-Xmx.*\nstatus 1\n"), output);
  }

  @Test
  void completionKnowsTheCommandsAndOptions() throws IOException {
    String script = shell.run("./ddnet completion");
    assertTrue(
        script.contains("_picocli_ddnet_robustness")
            && script.contains("--correlation")
            && script.contains("bdeu"));
  }
}

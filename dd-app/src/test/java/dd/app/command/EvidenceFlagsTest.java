package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sets of states. The reference is the likelihood of ones and zeros that says the same. */
class EvidenceFlagsTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write(
        "net.json",
        """
        {"variables": [
          {"name": "Age", "states": ["(0,18]", "(18,65]", "(65,99]"], "table": [0.2, 0.5, 0.3]},
          {"name": "B>1", "states": ["a", "b", "a,b", "c,d"], "parents": ["Age"],
           "table": [[0.1, 0.2, 0.3, 0.4], [0.4, 0.3, 0.2, 0.1], [0.1, 0.6, 0.1, 0.2]]},
          {"name": "X", "states": ["x", "y"], "parents": ["B>1"],
           "table": [[0.1, 0.9], [0.3, 0.7], [0.6, 0.4], [0.8, 0.2]]}]}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--among Age=(0,18],(65,99]; --likelihood Age=1,0,1",
        "--among age=(65,99],(0,18]; --likelihood Age=1,0,1",
        "--among Age=7,12,70; --likelihood Age=1,0,1",
        "--given b>1=b; --given B>1=b",
        "--among Age=40; --given Age=40",
        "--among B>1=c,d,b; --likelihood B>1=0,1,0,1",
        "--among Age=7,70 --likelihood Age=2,4,1; --likelihood Age=2,0,1"
      })
  void aSetOfStatesIsALikelihoodOfOnesAndZeros(String set, String same) {
    String query = "query @net.json --target X --json ";
    assertEquals(cli.out(query + same), cli.out(query + set));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--given Age!=40; --among Age=a,b",
        "--given Age/=40; --among Age=a,b",
        "--given Age>=40; --among Age=a,b",
        "--given Age<=40; --among Age=a,b",
        "--given Age≠40; --among Age=a,b",
        "--do Age<40; --among Age=a,b",
        "--among Age=; at least one state",
        "--among X=x --among X=y; keep one",
        "--among X=x,z; 'z'",
        "--among X=x,,y; 'X'",
        "--among Height=1,2; 'Height'",
        "--among B>1=a,b; cannot tell",
        "--among Age=7,70 --given Age=7; keep one"
      })
  void whatIsNoSetOfStatesIsRefused(String evidence, String part) {
    Cli.Result result = cli.run("query @net.json --target X " + evidence, "");
    assertTrue(
        result.status() > 0 && result.err().replaceAll("\\s+", " ").contains(part), result.err());
  }
}

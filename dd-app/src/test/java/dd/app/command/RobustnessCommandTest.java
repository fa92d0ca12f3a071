package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class RobustnessCommandTest {
  @TempDir private Path folder;

  @Test
  void theFigureOfRatiosIsWellFormedAndKeepsNamesAsText() throws Exception {
    Cli cli = new Cli(folder);
    cli.write("net.txt", "[A][B][<X&>|A:B]");
    cli.write("cases.csv", "A,B,<X&>\na,a,y\na,b,n\nb,a,n\nb,b,y\n");
    cli.succeed(
        "robustness @net.txt @cases.csv --variable <X&> --pi 0,0,1 --pi 0.25,0.5,0.25 -o"
            + " @figure.svg");
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("figure.svg").toFile())
            .getDocumentElement();
    assertEquals("svg", svg.getTagName());
    assertTrue(svg.getTextContent().contains("<X&>") && svg.getTextContent().contains("0.25"));
    assertFalse(cli.read("figure.svg").contains("NaN"));
  }
}

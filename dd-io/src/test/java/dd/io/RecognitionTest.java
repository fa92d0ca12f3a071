package dd.io;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import org.junit.jupiter.api.Test;

/** Files that are no network. */
class RecognitionTest extends Reading {

  @Test
  void whatIsNoNetworkIsNamed() {
    Samples.assertRefused(
        () -> Samples.read("library(bnlearn)\ndag <- hc(cases)\n"), "R script", "R package");
    Samples.assertRefused(() -> Samples.read("import pgmpy\n"), "Python script");
    Samples.assertRefused(
        () -> Samples.read("dag <- model2network(\"[A]\")\nplot(dag)\n"), "script");
    Samples.assertRefused(
        () ->
            NetworkFiles.readFit(
                Samples.source(new byte[] {(byte) 0x80, 4, (byte) 0x95, 0}), said::add),
        "pickle",
        "to_csv");
    Samples.assertRefused(
        () -> NetworkFiles.readFit(Samples.source("a,b,c\nx,y,z\n"), said::add), "no network");
  }

  @Test
  void endlessCasesAreRefusedAsANetworkFromTheirFirstPart() {
    InputStream endless =
        new InputStream() {
          private long at;

          @Override
          public int read() {
            assertTrue(at < 1 << 22);
            return "dry,good,low\n".charAt((int) (at++ % 13));
          }
        };
    Samples.assertRefused(
        () -> NetworkFiles.read(Source.of("cases", endless), said::add), "no network");
  }
}

package dd.app.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  @Test
  void showsOnlyAfterASecondAndEstimatesTheTimeLeft() {
    StringWriter shown = new StringWriter();
    AtomicLong now = new AtomicLong();
    ProgressLine line = new ProgressLine(new PrintWriter(shown), now::get);
    line.report("reading", 0, 100);
    now.set(TimeUnit.MILLISECONDS.toNanos(900));
    line.report("reading", 10, 100);
    assertEquals("", shown.toString());
    now.set(TimeUnit.SECONDS.toNanos(3));
    line.report("reading", 25, 100);
    assertEquals("\rreading... 25%, about 9 s left", shown.toString());
    line.clear();
    assertTrue(shown.toString().endsWith("\r" + " ".repeat(30) + "\r"));
  }
}

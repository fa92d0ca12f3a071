package dd.io.cases.meaning;

import dd.core.Remark;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.text.Place;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Checks, over a whole source, that a number such as 1.200 can be read in only one way.
 * Thread-safe.
 */
final class DecimalMarks {
  /** The first in sorted order, so that a message does not depend on the threads. */
  private final AtomicReference<String> doubtful = new AtomicReference<>("");

  private volatile boolean commas;
  private volatile boolean doubtfulWeights;
  private volatile boolean fractionalWeights;

  void seeComma(String cell) {
    if (!commas && cell.indexOf(',') >= 0 && !Double.isNaN(Names.number(Names.trim(cell)))) {
      commas = true;
    }
  }

  /** Takes a cell whose value as a number matters. */
  void seeMeasured(String cell) {
    if (Names.couldBeGrouped(Names.trim(cell), '.')) {
      doubtful.accumulateAndGet(
          Names.trim(cell),
          (known, next) -> known.isEmpty() || next.compareTo(known) < 0 ? next : known);
    }
  }

  void seeWeight(String cell) {
    seeComma(cell);
    if (cell.indexOf('.') >= 0) {
      seeMeasured(cell);
      if (Names.couldBeGrouped(Names.trim(cell), '.')) {
        doubtfulWeights = true;
      } else {
        fractionalWeights = true;
      }
    }
  }

  void report(String file, Findings findings) {
    String example = Objects.toString(doubtful.get(), "");
    if (commas && !example.isEmpty()) {
      findings.refuse(
          Place.fault(
              file,
              0,
              "other numbers have a decimal comma, so the point in "
                  + Text.quote(example)
                  + " could group thousands; save the numbers without grouping, and with one"
                  + " decimal mark"));
    } else if (doubtfulWeights && !fractionalWeights) {
      findings.add(
          Remark.warning(
                  "decimal-mark", "weights spelled like 1.234 were read with a decimal point")
              .at(file, 0)
              .remedy("if it groups thousands, remove it"));
    }
  }
}

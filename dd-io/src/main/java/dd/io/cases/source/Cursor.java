package dd.io.cases.source;

import dd.io.cases.meaning.Heading;
import dd.io.text.Place;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a program supplies, one after another.
 *
 * @param next gives the values of the next row, or nothing after the last
 */
public record Cursor(Heading heading, Callable<Optional<List<? extends @Nullable Object>>> next) {
  /**
   * Returns this cursor with a guard, for rows that come only once. A later pass would otherwise
   * count what the first has left.
   *
   * @param passed whether an earlier pass has taken any row, and {@code underway} whether one has
   *     stopped short of the end
   */
  public Cursor once(AtomicBoolean passed, AtomicBoolean underway) {
    AtomicBoolean first = new AtomicBoolean(true);
    return new Cursor(
        heading,
        () -> {
          Optional<List<? extends @Nullable Object>> row = next.call();
          if (first.getAndSet(false) && (underway.get() || (passed.get() && row.isEmpty()))) {
            throw Place.fault(
                heading.file(),
                0,
                "these rows come only once, and have been read; make a new source, or keep them in"
                    + " a list");
          }
          underway.set(row.isPresent());
          passed.compareAndSet(false, row.isPresent());
          return row;
        });
  }
}

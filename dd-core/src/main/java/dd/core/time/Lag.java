package dd.core.time;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A variable so many steps earlier. Its name says so: {@code X_lag2} is X two steps earlier. */
public record Lag(String base, int steps) {
  private static final Pattern NAME = Pattern.compile("(.+)_lag([1-9]\\d{0,3})", Pattern.DOTALL);

  /** Reads a variable's name. One that is no lag is itself, zero steps earlier. */
  public static Lag of(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches()
        ? of(parts.group(1)).earlier(Integer.parseInt(parts.group(2)))
        : new Lag(name, 0);
  }

  /** Returns whether a name is that of a lag. */
  public static boolean isLag(String name) {
    return of(name).steps > 0;
  }

  /** Returns the same variable, so many more steps earlier. */
  public Lag earlier(int more) {
    return new Lag(base, steps + more);
  }

  /** Returns the variable's name. */
  public String name() {
    return steps == 0 ? base : base + "_lag" + steps;
  }
}

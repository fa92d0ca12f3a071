package dd.core.network;

import dd.core.InputException;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which way some effects go, by name. Start from {@link #NONE}, and derive copies. Immutable.
 *
 * <p>A parent raises a child if, for every state x and with the other parents held still, P(child ≥
 * x) does not fall as the parent rises. Numbers and bins have their own order; other states need
 * {@link #withOrder}.
 *
 * @since 1.2
 */
public final class Signs implements Serializable {
  /** No sign and no order. */
  public static final Signs NONE = new Signs(List.of(), Map.of());

  private static final long serialVersionUID = 1;

  private final List<Sign> signs;
  private final Map<String, List<String>> orders;

  /** That a parent raises a child, or else lowers it. */
  public record Sign(String parent, String child, boolean raises) implements Serializable {
    @Override
    public String toString() {
      return Text.quote(parent) + (raises ? " raises " : " lowers ") + Text.quote(child);
    }
  }

  private Signs(List<Sign> signs, Map<String, List<String>> orders) {
    this.signs = signs;
    this.orders = orders;
  }

  /**
   * Adds that a parent raises a child.
   *
   * @throws InputException if it is also said to lower it
   */
  public Signs raising(String parent, String child) {
    return with(new Sign(parent, child, true));
  }

  /**
   * Adds that a parent lowers a child.
   *
   * @throws InputException if it is also said to raise it
   */
  public Signs lowering(String parent, String child) {
    return with(new Sign(parent, child, false));
  }

  private Signs with(Sign sign) {
    if (signs.contains(new Sign(sign.parent, sign.child, !sign.raises))) {
      throw new InputException(
          Text.quote(sign.parent)
              + " is said both to raise and to lower "
              + Text.quote(sign.child)
              + "; keep one sign, or remove the arc if it has no effect");
    }
    return new Signs(
        Stream.concat(signs.stream(), Stream.of(sign))
            .distinct()
            .sorted(Comparator.comparing(Sign::child).thenComparing(Sign::parent))
            .toList(),
        orders);
  }

  /**
   * Adds a variable's states, from the lowest to the highest.
   *
   * @throws InputException if it already has another order
   */
  public Signs withOrder(String variable, List<String> states) {
    Map<String, List<String>> more = new TreeMap<>(orders);
    List<String> earlier = more.put(variable, List.copyOf(states));
    if (earlier != null && !earlier.equals(states)) {
      throw new InputException(
          Text.quote(variable)
              + " is given two orders, "
              + Text.list(earlier)
              + " and "
              + Text.list(states)
              + "; keep one");
    }
    return new Signs(signs, Collections.unmodifiableMap(more));
  }

  /**
   * Returns these signs and orders together with others.
   *
   * @throws InputException if two conflict
   */
  public Signs and(Signs other) {
    Signs both = this;
    for (Sign sign : other.signs) {
      both = both.with(sign);
    }
    for (Map.Entry<String, List<String>> order : other.orders.entrySet()) {
      both = both.withOrder(order.getKey(), order.getValue());
    }
    return both;
  }

  /** Returns the signs, by child and then by parent. */
  public List<Sign> list() {
    return signs;
  }

  /** Returns the orders that were given, by variable. */
  public Map<String, List<String>> orders() {
    return orders;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signs that && signs.equals(that.signs) && orders.equals(that.orders);
  }

  @Override
  public int hashCode() {
    return signs.hashCode();
  }

  @Override
  public String toString() {
    return signs + " with the orders " + orders;
  }
}

package dd.core.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What bears on the answer to a {@link Question} with one target. Immutable.
 *
 * @param reply the answer itself
 * @param entropy that of the answer, in bits, which no finding's information exceeds
 * @param findings one for each variable that is neither the target, observed nor set, the most
 *     informative first
 * @param rows those that have a part in the answer's error, the largest first; none if the tables
 *     are taken as known
 * @since 1.3
 */
public record Sensitivity(Reply reply, double entropy, List<Finding> findings, List<Row> rows) {
  /** Copies the lists. */
  public Sensitivity {
    findings = List.copyOf(findings);
    rows = List.copyOf(rows);
  }

  /**
   * What observing a variable F would tell of the target X.
   *
   * @param information I(X; F | e) = Σ P(x, f | e) log₂ {P(x | f, e) / P(x | e)}, in bits. It has
   *     no bounds if the tables are known, or the network is so dense that they would take too long
   * @param ranges for each state x, the least and the most P(x | f, e) over the possible f
   */
  public record Finding(String variable, Reply.Estimate information, List<Interval> ranges) {
    /** Copies the list. */
    public Finding {
      ranges = List.copyOf(ranges);
    }
  }

  /**
   * A row of a table as a source of error.
   *
   * @param given the state of each parent, in their order
   * @param cases those behind the row; where cells were filled in, the expected number
   * @param share gᵀ Cov(θ) g, for the answer's gradient g in the row θ, summed over the target's
   *     states, as a share of the sum for all rows
   * @param recorded false if no case records the variable together with all its parents
   */
  public record Row(
      String variable, Map<String, String> given, double cases, double share, boolean recorded) {
    /** Copies the map. */
    public Row {
      given = Collections.unmodifiableMap(new LinkedHashMap<>(given));
    }
  }
}

package dd.prior.result;

import java.util.List;
import java.util.Locale;

/**
 * What some cases say of a network's arcs. Immutable.
 *
 * @param cases how many cases were examined
 * @param arcs each arc of the network, the largest gain first
 * @param missing the arcs that the network lacks and whose gain is past the threshold, the largest
 *     first. Each is judged as the only addition, so several may stand for one fault
 * @param threshold the gain that chance is unlikely to give any pair of this many variables
 * @param unexamined the variables for which some further parent was not tried, because the table
 *     would be too large, or no case has all of it
 * @since 1.3
 */
public record ArcEvidence(
    double cases, List<Arc> arcs, List<Arc> missing, double threshold, List<String> unexamined) {
  /** Copies the lists. */
  public ArcEvidence {
    arcs = List.copyOf(arcs);
    missing = List.copyOf(missing);
    unexamined = List.copyOf(unexamined);
  }

  /** What the cases show of one arc. None of these says that it has no effect. */
  public enum Verdict {
    /** The arc gains 3 nats or more: the cases are 20 times as probable with it. */
    SUPPORTED,

    /** The gain is less, and the cases are too few to rule out a large effect. */
    UNDECIDED,

    /** The gain is less, and the cases rule out a large effect on average. */
    SMALL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One arc.
   *
   * @param gain how much better the child's table predicts left-out cases with the arc, in nats
   * @param cases how many have the child, this parent and its other parents
   * @param shift an upper 95% bound on how far one state of the parent, against its others, moves a
   *     probability of the child, on average over the other parents' states
   */
  public record Arc(
      String parent, String child, double gain, double cases, double shift, Verdict verdict) {}
}

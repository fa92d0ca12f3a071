package dd.fit.structure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A set of variables, in rising order. Immutable. */
final class Parents {
  static final Parents NONE = new Parents(new int[0]);

  private final int[] members;

  private Parents(int[] members) {
    this.members = members;
  }

  static Parents of(IntStream variables) {
    return new Parents(variables.sorted().distinct().toArray());
  }

  int size() {
    return members.length;
  }

  int get(int index) {
    return members[index];
  }

  IntStream stream() {
    return Arrays.stream(members);
  }

  boolean contains(int variable) {
    return Arrays.binarySearch(members, variable) >= 0;
  }

  /** Returns the first member above some variable that another set lacks, or −1. */
  int firstNotIn(Parents other, int above) {
    for (int member : members) {
      if (member > above && !other.contains(member)) {
        return member;
      }
    }
    return -1;
  }

  /** Adds a variable that is no member. */
  Parents with(int variable) {
    int at = -Arrays.binarySearch(members, variable) - 1;
    int[] more = Arrays.copyOf(members, members.length + 1);
    System.arraycopy(members, at, more, at + 1, members.length - at);
    more[at] = variable;
    return new Parents(more);
  }

  /** Removes a member. */
  Parents without(int variable) {
    int at = Arrays.binarySearch(members, variable);
    int[] fewer = Arrays.copyOf(members, members.length - 1);
    System.arraycopy(members, at + 1, fewer, at, fewer.length - at);
    return new Parents(fewer);
  }

  Parents filter(IntPredicate kept) {
    return new Parents(stream().filter(kept).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parents that && Arrays.equals(members, that.members);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int member : members) {
      hash = hash * 1_009 + member + 1;
    }
    return hash;
  }
}

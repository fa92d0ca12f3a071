package dd.core.support;

/** The whole numbers up to some size, in groups that can be joined. Mutable. */
public final class DisjointSets {
  private final int[] links;

  /** Starts with each number in a group of its own. */
  public DisjointSets(int size) {
    links = new int[size];
    for (int i = 0; i < size; i++) {
      links[i] = i;
    }
  }

  /** Returns the member that stands for a number's group. */
  public int root(int member) {
    int at = member;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  /** Joins two groups, for which the root of the first then stands. */
  public void join(int first, int second) {
    links[root(second)] = root(first);
  }
}

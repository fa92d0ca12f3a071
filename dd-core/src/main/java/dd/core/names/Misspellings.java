package dd.core.names;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Finds the name that was probably meant. It only ever makes a suggestion. */
public final class Misspellings {
  private static final int LONGEST = 100;

  private Misspellings() {}

  /**
   * Returns the one candidate that is nearest to a text, if a few edits would make them the same.
   */
  public static Optional<String> nearest(String text, Collection<String> candidates) {
    String key = bare(text);
    int least = Math.max(key.length() < 3 ? 0 : 1, key.length() / 4);
    List<String> best = new ArrayList<>();
    for (String candidate : candidates) {
      String other = bare(candidate);
      int distance =
          key.isEmpty()
                  || key.length() > LONGEST
                  || contradicts(text, candidate)
                  || Math.abs(key.length() - other.length()) > least
              ? Integer.MAX_VALUE
              : distance(key, other);
      if (distance < least) {
        best.clear();
        least = distance;
      }
      if (distance == least) {
        best.add(candidate);
      }
    }
    return best.size() == 1 ? Optional.of(best.get(0)) : Optional.empty();
  }

  /** {@code >5} is no slip for {@code <5}. */
  private static boolean contradicts(String a, String b) {
    String first = Names.signs(a);
    String second = Names.signs(b);
    return !first.isEmpty() && !second.isEmpty() && !first.equals(second);
  }

  private static String bare(String text) {
    return Names.key(text).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** Counts the letters that are added, dropped, changed, or swapped with a neighbour. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        edits[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(edits[i - 1][j], edits[i][j - 1]) + 1,
                    edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}

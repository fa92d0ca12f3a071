package dd.core.names;

/** The quoting that Weka leaves inside the names of states, in its networks and its CSV files. */
public final class ArffQuotes {
  private ArffQuotes() {}

  /**
   * Removes each layer of single quotes with its backslashes, so {@code '\'(1-2]\''} gives {@code
   * (1-2]}.
   */
  public static String strip(String name) {
    String bare = name;
    for (int layer = 0;
        layer < 4 && bare.length() > 2 && bare.startsWith("'") && bare.endsWith("'");
        layer++) {
      bare = bare.substring(1, bare.length() - 1).replaceAll("\\\\(.)", "$1");
    }
    return bare;
  }
}

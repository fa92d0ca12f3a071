package dd.io.text;

/** Keeps users' text as text in XML, SVG and HTML. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute. What XML cannot hold becomes U+FFFD. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.appendCodePoint(isPlain(c) ? c : 0xFFFD);
              }
            });
    return out.toString();
  }

  /** Returns whether a character survives in XML as it is. */
  public static boolean isPlain(int c) {
    return !Character.isISOControl(c)
        && c != 0xFFFE
        && c != 0xFFFF
        && Character.getType(c) != Character.SURROGATE;
  }
}

package dd.io.text;

/** What sets the formats apart, as far as the {@link Lexer} goes. */
public enum Syntax {
  BIF("{}(),;|", "\"", "/", false),
  NET("{}(),;|=", "\"", "%", false),
  DNE("{}(),;=", "\"", "/", false),
  DSC("{}()[],;|:=", "\"", "/", false),
  ARFF("{},", "\"'", "%", false),
  GML("[]", "\"", "#", false),
  DOT("{}[](),;:=<", "\"'", "/#", true),
  /** A statement of R or Python. */
  CODE("{}[](),;:=", "\"'", "#", true);

  private final String marks;
  final String quotes;

  /** The signs that open a comment. A slash stands for the two kinds of C. */
  final String comments;

  final boolean arrows;

  Syntax(String marks, String quotes, String comments, boolean arrows) {
    this.marks = marks;
    this.quotes = quotes;
    this.comments = comments;
    this.arrows = arrows;
  }

  boolean isMark(char c) {
    return !Character.isLetterOrDigit(c) && marks.indexOf(c) >= 0;
  }
}

package dd.io.network.graph;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits DOT, dagitty or a Python literal into names, arrows and marks, one token ahead. */
final class Tokens {
  private static final Pattern ARROW = Pattern.compile("[<@]?-[->@]+|[<@]-");

  private final String file;
  private final String text;
  private final Matcher arrows;
  private int at;
  private int nextLine = 1;

  int line;
  Kind kind = Kind.END;
  String token = "";

  enum Kind {
    WORD,
    QUOTED,
    ARROW,
    MARK,
    END
  }

  Tokens(String file, String text) {
    this.file = file;
    this.text = text;
    arrows = ARROW.matcher(text);
    advance();
  }

  boolean atName() {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  /** Returns whether a mark, or a bare word in any case, is next. */
  boolean at(String expected) {
    return kind != Kind.QUOTED && token.equalsIgnoreCase(expected);
  }

  boolean skip(String expected) {
    boolean found = at(expected);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String mark) {
    if (!skip(mark)) {
      throw expected("'" + mark + "'");
    }
  }

  String name() {
    if (!atName()) {
      throw expected("a name");
    }
    return advance();
  }

  InputException expected(String what) {
    return Place.fault(
        file,
        line,
        "expected "
            + what
            + ", but "
            + (kind == Kind.END
                ? "the file ends; it may be cut short"
                : "found " + Text.quote(token)));
  }

  void checkDepth(int depth) {
    if (depth > Limits.NESTING) {
      throw Limits.nestedTooDeep().at(file, line);
    }
  }

  /** Moves on, and returns the token that was current. */
  String advance() {
    String previous = token;
    skipSpace();
    line = nextLine;
    int start = at;
    if (at == text.length()) {
      kind = Kind.END;
    } else if (text.charAt(at) == '"' || text.charAt(at) == '\'') {
      return quoted(previous);
    } else if (atArrow()) {
      kind = Kind.ARROW;
      at = arrows.end();
    } else if (text.charAt(at) == '<') {
      kind = Kind.QUOTED;
      html();
    } else if (isWord()) {
      kind = Kind.WORD;
      while (at < text.length() && isWord()) {
        at++;
      }
    } else {
      kind = Kind.MARK;
      at++;
    }
    token = text.substring(start, at);
    return previous;
  }

  private boolean atArrow() {
    return "<@-".indexOf(text.charAt(at)) >= 0 && arrows.region(at, text.length()).lookingAt();
  }

  private boolean isWord() {
    char c = text.charAt(at);
    return !Character.isWhitespace(c)
        && !Character.isSpaceChar(c)
        && "{}[](),;:=\"'<".indexOf(c) < 0
        && !atArrow()
        && !text.startsWith("//", at)
        && !text.startsWith("/*", at);
  }

  private void html() {
    int depth = 0;
    do {
      depth += text.charAt(at) == '<' ? 1 : text.charAt(at) == '>' ? -1 : 0;
      moveTo(at + 1);
    } while (depth > 0 && at < text.length());
  }

  private String quoted(String previous) {
    char quote = text.charAt(at++);
    StringBuilder out = new StringBuilder();
    for (; at < text.length() && text.charAt(at) != quote; moveTo(at + 1)) {
      boolean escape =
          text.charAt(at) == '\\'
              && at + 1 < text.length()
              && (quote + "\\").indexOf(text.charAt(at + 1)) >= 0;
      at += escape ? 1 : 0;
      out.append(text.charAt(at));
    }
    if (at++ == text.length()) {
      throw Place.fault(file, line, "a quote opens here and is never closed");
    }
    kind = Kind.QUOTED;
    token = out.toString();
    return previous;
  }

  private void skipSpace() {
    while (at < text.length()) {
      boolean block = text.startsWith("/*", at);
      if (block || text.startsWith("//", at) || text.charAt(at) == '#') {
        int end = text.indexOf(block ? "*/" : "\n", at);
        moveTo(end < 0 ? text.length() : end + (block ? 2 : 0));
      } else if (Character.isWhitespace(text.charAt(at))
          || Character.isSpaceChar(text.charAt(at))) {
        moveTo(at + 1);
      } else {
        return;
      }
    }
  }

  private void moveTo(int end) {
    for (; at < end; at++) {
      nextLine += text.charAt(at) == '\n' ? 1 : 0;
    }
  }
}

package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits the text of any format with a grammar into words, quoted strings and punctuation, one
 * token ahead.
 */
public final class Lexer {
  /** The kind of a bare word. A punctuation mark is its own kind. */
  public static final char WORD = 'w';

  /** The kind of a quoted string. */
  public static final char STRING = 's';

  /** The kind of an arrow, in a syntax that has them. */
  public static final char ARROW = 'a';

  /** The kind at the end of the text. */
  public static final char END = 0;

  private static final Pattern ARROWS = Pattern.compile("[<@]?-[->@]+|[<@]-");

  private final String file;
  private final String text;
  private final Syntax syntax;
  private int at;
  private int line;
  private int tokenLine;
  private int start;
  private char kind;
  private String string = "";

  /** Starts at the first token of a file. */
  public Lexer(String file, String text, Syntax syntax) {
    this(file, text, syntax, 1);
  }

  /** Starts at the first token of a text that stands on some line of a file. */
  public Lexer(String file, String text, Syntax syntax, int line) {
    this.file = file;
    this.text = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    this.syntax = syntax;
    this.line = line;
    advance();
  }

  /** Returns the kind of the current token. */
  public char kind() {
    return kind;
  }

  /** Returns the line on which the current token starts. */
  public int line() {
    return tokenLine;
  }

  /** Returns whether the current token is a word or a string. */
  public boolean atName() {
    return kind == WORD || kind == STRING;
  }

  /** Returns whether the current token is the given word, in any case. */
  public boolean atWord(String word) {
    return kind == WORD
        && at - start == word.length()
        && text.regionMatches(true, start, word, 0, word.length());
  }

  /** Moves past the given word, if it is next. */
  public boolean skipWord(String word) {
    boolean found = atWord(word);
    if (found) {
      advance();
    }
    return found;
  }

  /** Moves past the given mark, if it is next. */
  public boolean skip(char mark) {
    boolean found = kind == mark;
    if (found) {
      advance();
    }
    return found;
  }

  /** Moves past a mark that must be next. */
  public void expect(char mark) {
    if (!skip(mark)) {
      throw expected("'" + mark + "'");
    }
  }

  /** Takes a word or string that must be next. */
  public String name(String what) {
    if (!atName()) {
      throw expected(what);
    }
    return take();
  }

  /** Takes the current token, whatever it is. */
  public String take() {
    String token = current();
    advance();
    return token;
  }

  /** Refuses brackets that nest too deeply. */
  public void checkDepth(int depth) {
    if (depth > Limits.NESTING) {
      throw fault(Limits.nestedTooDeep());
    }
  }

  private String current() {
    return kind == STRING ? string : text.substring(start, at);
  }

  /** Returns the fault that something else should have come here. */
  public InputException expected(String what) {
    return fault(
        "expected "
            + what
            + ", but "
            + (kind == END
                ? "the file ends; it may be cut short"
                : "found " + Text.quote(current())));
  }

  /** Returns a fault at the current token. */
  public InputException fault(String message) {
    return Place.fault(file, tokenLine, message);
  }

  /** Returns another fault, at the current token. */
  public InputException fault(InputException fault) {
    return fault.at(file, tokenLine);
  }

  /**
   * Returns the raw text from the current token up to a character on its line, or else the empty
   * text.
   */
  public String ahead(char stop) {
    int end = start;
    while (end < text.length()
        && text.charAt(end) != stop
        && text.charAt(end) != '\n'
        && end - start <= Limits.FIELD_LENGTH) {
      end++;
    }
    return end < text.length() && text.charAt(end) == stop ? text.substring(start, end) : "";
  }

  /** Returns the raw text from the current token up to a character on any line, if one comes. */
  public String upTo(char stop) {
    return text.substring(start, Math.max(start, text.indexOf(stop, start)));
  }

  /** Moves past so many characters of the raw text. */
  public void pass(int characters) {
    line = tokenLine;
    for (at = start; at < start + characters; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
    advance();
  }

  /**
   * Returns the raw text after the current token, up to a semicolon outside quotes, and moves past
   * it. Where the semicolon was forgotten, a line that starts with one of the given texts ends it.
   */
  public String rawStatement(String... nextStatements) {
    int from = at;
    for (; at < text.length() && text.charAt(at) != ';'; at++) {
      if (text.charAt(at) == '"') {
        int end = at + 1;
        while (end < text.length() && text.charAt(end) != '"' && text.charAt(end) != '\n') {
          end++;
        }
        at = text.startsWith("\"", end) ? end : at;
      } else if (text.charAt(at) == '\n') {
        if (lineStartsWith(at + 1, nextStatements)) {
          break;
        }
        line++;
      }
    }
    String raw = text.substring(from, at).strip();
    advance();
    skip(';');
    return raw;
  }

  private boolean lineStartsWith(int lineStart, String[] prefixes) {
    int first = lineStart;
    while (text.startsWith(" ", first) || text.startsWith("\t", first)) {
      first++;
    }
    for (String prefix : prefixes) {
      if (text.startsWith(prefix, first)) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next token. */
  public void advance() {
    skipSpace();
    tokenLine = line;
    start = at;
    if (at == text.length()) {
      kind = END;
    } else if (syntax.quotes.indexOf(text.charAt(at)) >= 0) {
      kind = STRING;
      string = quoted();
    } else if (arrowEnd() > 0) {
      kind = ARROW;
      at = arrowEnd();
    } else if (syntax == Syntax.DOT && text.charAt(at) == '<') {
      kind = STRING;
      string = html();
    } else if (syntax.isMark(text.charAt(at))) {
      kind = text.charAt(at++);
    } else {
      kind = WORD;
      while (at < text.length() && !endsWord(text.charAt(at))) {
        at++;
      }
    }
    if (at - start > Limits.FIELD_LENGTH) {
      throw Limits.fieldTooLong().at(file, tokenLine);
    }
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > 127 && Character.isSpaceChar(c) && c != '\u3000');
  }

  private boolean endsWord(char c) {
    // A sign that is also part of names opens a comment only where a token could start.
    return isSpace(c)
        || syntax.isMark(c)
        || (c == '"' && syntax != Syntax.ARFF)
        || (c != '#' && startsComment(c))
        || arrowEnd() > 0;
  }

  /** Returns the end of the arrow that starts here, or 0. */
  private int arrowEnd() {
    if (!syntax.arrows || "<@-".indexOf(text.charAt(at)) < 0) {
      return 0;
    }
    Matcher arrow = ARROWS.matcher(text).region(at, text.length());
    return arrow.lookingAt() ? arrow.end() : 0;
  }

  private String html() {
    int depth = 0;
    do {
      char c = text.charAt(at++);
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      line += c == '\n' ? 1 : 0;
    } while (depth > 0 && at < text.length());
    return text.substring(start, at);
  }

  private boolean startsComment(char c) {
    return syntax.comments.indexOf(c) >= 0
        && (c != '/' || text.startsWith("//", at) || text.startsWith("/*", at));
  }

  private void skipSpace() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (isSpace(c)) {
        line += c == '\n' ? 1 : 0;
        at++;
      } else if (startsComment(c)) {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipComment() {
    boolean block = text.startsWith("/*", at);
    int end = block ? text.indexOf("*/", at + 2) : text.indexOf('\n', at);
    if (block && end < 0) {
      throw Place.fault(file, line, "a comment opens here and is never closed; add */");
    }
    for (int stop = end < 0 ? text.length() : block ? end + 2 : end; at < stop; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }

  private String quoted() {
    char quote = text.charAt(at);
    StringBuilder out = new StringBuilder();
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == quote) {
        at++;
        return out.toString();
      }
      if (c == '\\' && at + 1 < text.length() && syntax != Syntax.GML) {
        escape(text.charAt(++at), quote, out);
      } else {
        out.append(c);
      }
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
    throw fault("a quote opens here and is never closed");
  }

  private void escape(char c, char quote, StringBuilder out) {
    if (c == '\n') {
      // The string goes on after the next line's indentation, which only in DOT is part of it.
      while (syntax != Syntax.DOT
          && (text.startsWith(" ", at + 1) || text.startsWith("\t", at + 1))) {
        at++;
      }
      line += text.charAt(at) == '\n' ? 0 : 1;
    } else if (syntax == Syntax.DOT) {
      out.append(c == quote || c == '\\' ? "" : "\\").append(c);
    } else if (syntax == Syntax.CODE) {
      Matcher escape = Escapes.IN_CODE.matcher(text).region(at, text.length());
      if (!escape.lookingAt()) {
        throw fault(
            "ddnet does not know the escape "
                + Text.quote("\\" + c)
                + "; write the character itself");
      }
      out.append(Escapes.ofCode(escape.group()));
      at = escape.end() - 1;
    } else {
      out.append(c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' && syntax == Syntax.ARFF ? '\r' : c);
    }
  }
}

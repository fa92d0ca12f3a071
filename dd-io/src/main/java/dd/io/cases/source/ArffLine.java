package dd.io.cases.source;

import dd.core.InputException;
import dd.core.names.ArffQuotes;

/** Splits one line of an ARFF file into words, quoted texts, braces and commas. */
final class ArffLine {
  private final String text;
  private int at;

  ArffLine(String text) {
    this.text = text;
  }

  /** Returns whether only a comment is left. */
  boolean atEnd() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at == text.length() || text.charAt(at) == '%';
  }

  boolean at(char mark) {
    return !atEnd() && text.charAt(at) == mark;
  }

  boolean skip(char mark) {
    boolean found = at(mark);
    at += found ? 1 : 0;
    return found;
  }

  void expect(char mark) {
    if (!skip(mark)) {
      throw new InputException(
          "expected '"
              + mark
              + "' at character "
              + (at + 1)
              + "; put quotes around a value with a space");
    }
  }

  String word() {
    if (atEnd() || "{},".indexOf(text.charAt(at)) >= 0) {
      throw new InputException(
          "expected a name or value at character " + (at + 1) + "; a missing value is written ?");
    }
    char quote = text.charAt(at);
    if (quote == '\'' || quote == '"') {
      return ArffQuotes.strip(quoted(quote));
    }
    int start = at;
    while (at < text.length() && text.charAt(at) > ' ' && "{},%".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private String quoted(char quote) {
    StringBuilder out = new StringBuilder();
    for (at++; at < text.length() && text.charAt(at) != quote; at++) {
      char c = text.charAt(at);
      if (c == '\\' && at + 1 < text.length()) {
        c = text.charAt(++at);
        c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
      }
      out.append(c);
    }
    if (at++ == text.length()) {
      throw new InputException("a quote is not closed on its line");
    }
    return out.toString();
  }
}

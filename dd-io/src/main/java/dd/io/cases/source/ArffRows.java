package dd.io.cases.source;

import dd.core.InputException;
import dd.core.names.ArffQuotes;
import dd.core.names.Decimals;
import dd.core.support.Text;
import dd.io.cases.lines.Ledger;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.text.LenientReader;
import dd.io.text.Lexer;
import dd.io.text.Lines;
import dd.io.text.Place;
import dd.io.text.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The rows of Weka's ARFF, dense or sparse. Each ends in a cell for the instance's weight. */
public final class ArffRows implements Rows {
  private static final int MOST_ATTRIBUTES = 1_000_000;

  private final String file;
  private final LenientReader text;
  private final Lines lines;
  private final Findings findings;
  private final List<String> names = new ArrayList<>();
  private final Map<Integer, List<String>> states = new HashMap<>();

  /**
   * By attribute: its declared values, if it is nominal, and what a sparse row means by leaving it
   * out.
   */
  private final List<Set<String>> allowed = new ArrayList<>();

  private final List<String> zeros = new ArrayList<>();

  /** Returns whether the start of a file is that of ARFF. */
  public static boolean recognises(String start) {
    return start
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("%"))
        .findFirst()
        .map(
            line ->
                line.regionMatches(true, 0, "@relation", 0, 9)
                    || line.regionMatches(true, 0, "@attribute", 0, 10))
        .orElse(start.startsWith("%"));
  }

  /** Reads the declarations, from narrow bytes. */
  public ArffRows(String file, InputStream in, Findings findings) throws IOException {
    this.file = file;
    this.findings = findings;
    text = new LenientReader(in);
    lines = new Lines(file, text, 0);
    for (String line = lines.next(); line != null; line = lines.next()) {
      try {
        if (!declare(tokens(line))) {
          names.add("");
          zeros.add("1");
          return;
        }
      } catch (InputException e) {
        throw placed(e);
      }
    }
    throw Place.fault(
        file, lines.number(), "the ARFF file ends before its @data line; it may be cut short");
  }

  /** Takes a line of the declarations, and returns whether they go on. */
  private boolean declare(Lexer line) {
    String keyword = line.kind() == Lexer.END ? "@relation" : word(line).toLowerCase(Locale.ROOT);
    if (!keyword.equals("@attribute")) {
      if (!keyword.equals("@relation") && !keyword.equals("@data")) {
        throw new InputException("expected @attribute or @data, but found " + Text.quote(keyword));
      }
      return keyword.equals("@relation");
    }
    names.add(word(line));
    if (names.size() > MOST_ATTRIBUTES) {
      throw InputException.tooLarge(
          "there are more attributes than the limit of " + Text.number(MOST_ATTRIBUTES));
    }
    Set<String> values = new LinkedHashSet<>();
    if (line.skip('{')) {
      while (!line.skip('}')) {
        values.add(word(line));
        line.skip(',');
      }
      states.put(names.size() - 1, values.stream().filter(value -> !value.equals("?")).toList());
    } else if (word(line).equalsIgnoreCase("relational")) {
      throw new InputException("the attribute is relational; flatten the data to a case a line");
    }
    allowed.add(values);
    zeros.add(values.stream().findFirst().orElse("0"));
    return true;
  }

  @Override
  public Heading heading() {
    return new Heading(file, 0, names, states, names.size() - 1, 0, false, Heading.Origin.TYPED);
  }

  @Override
  public long read(Sink sink) throws IOException {
    sink.count(Ledger.Entry.HEADER, lines.number());
    for (String next = lines.next(); next != null; next = lines.next()) {

      List<String> cells;
      try {
        Lexer line = tokens(next);
        if (line.kind() == Lexer.END) {
          sink.count(next.isBlank() ? Ledger.Entry.EMPTY : Ledger.Entry.COMMENT, 1);
          continue;
        }
        cells = line.skip('{') ? sparse(line) : dense(line);
        weigh(line, cells);
      } catch (InputException e) {
        sink.count(Ledger.Entry.REFUSED, 1);
        findings.refuse(placed(e));
        continue;
      }
      sink.accept(cells, lines.number());
    }
    text.guess().ifPresent(sample -> findings.encodingGuessed(file, sample));
    return lines.number();
  }

  private List<String> dense(Lexer line) {
    List<String> cells = new ArrayList<>(names.size());
    while (line.kind() != Lexer.END && line.kind() != '{') {
      cells.add(word(line));
      line.skip(',');
    }
    if (cells.size() != allowed.size()) {
      throw new InputException(
          "the line has "
              + Text.count(cells.size(), "value")
              + " for "
              + Text.count(allowed.size(), "attribute")
              + "; put quotes around a value with a space or a comma");
    }
    for (int column = 0; column < cells.size(); column++) {
      check(column, cells.get(column));
    }
    cells.add("1");
    return cells;
  }

  private List<String> sparse(Lexer line) {
    List<String> cells = new ArrayList<>(zeros);
    for (double previous = -1; !line.skip('}'); line.skip(',')) {
      String spelled = word(line);
      double index = Decimals.parse(spelled);
      if (!(index > previous && index < allowed.size() && index == (int) index)) {
        throw new InputException(
            "the index "
                + Text.quote(spelled)
                + " is out of place; indices rise, from 0 to "
                + (allowed.size() - 1));
      }
      previous = index;
      cells.set((int) index, check((int) index, word(line)));
    }
    return cells;
  }

  private String check(int column, String value) {
    Set<String> values = allowed.get(column);
    if (!values.isEmpty() && !values.contains(value) && !value.equals("?")) {
      throw new InputException(
          "the attribute "
              + Text.quote(names.get(column))
              + " does not declare the value "
              + Text.quote(value)
              + "; add it to "
              + Text.list(values));
    }
    return value;
  }

  private static void weigh(Lexer line, List<String> cells) {
    line.skip(',');
    if (line.kind() != Lexer.END) {
      line.expect('{');
      cells.set(cells.size() - 1, word(line));
      line.expect('}');
    }
    if (line.kind() != Lexer.END) {
      throw new InputException("there is more after the instance's weight; remove it");
    }
  }

  private Lexer tokens(String line) {
    return new Lexer(file, line, Syntax.ARFF, (int) lines.number());
  }

  private InputException placed(InputException fault) {
    return fault.file().isPresent() ? fault : fault.at(file, lines.number());
  }

  private static String word(Lexer line) {
    boolean quoted = line.kind() == Lexer.STRING;
    String word = line.name("a name or a value (a missing one is written ?)");
    return quoted ? ArffQuotes.strip(word) : word;
  }
}

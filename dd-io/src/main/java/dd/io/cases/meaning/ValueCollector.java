package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Formulas;
import dd.core.names.Names;
import dd.io.text.Decoding;
import dd.io.text.Fields;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One source's part in a {@link StateSurvey}. */
public final class ValueCollector implements CaseSink {
  private final ColumnRoles columns;
  private final Findings findings;
  private final Set<Integer> failed;
  private final MissingTokens tokens;
  private final List<Spellings> spellings;

  /** By column; null where the states are known. */
  private final @Nullable SeenValues[] seen;

  private final double[] quotedNas;
  private boolean bareNa;

  ValueCollector(
      ColumnRoles columns, Map<Integer, SeenValues> open, Set<Integer> failed, Findings findings) {
    this.columns = columns;
    this.failed = failed;
    this.findings = findings;
    tokens = new MissingTokens(columns.wanted.rules);
    spellings = Spellings.of(columns.wanted);
    seen = new SeenValues[columns.roles.length];
    quotedNas = new double[seen.length];
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = open.get(columns.roles[column]);
      seen[column] = values;
      if (values != null) {
        values.file = columns.heading.file();
        values.sum = 0;
        CodeBook.Page page = columns.wanted.pages.get(columns.roles[column]);
        values.declare(
            columns.heading.states().getOrDefault(column, List.of()).stream()
                .map(state -> Objects.requireNonNullElse(page.meaning(state), state))
                .filter(state -> !tokens.isNamed(state))
                .toList());
      }
    }
  }

  @Override
  public void accept(List<String> cells, long line) {
    double weight = columns.roughWeight(cells);
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = seen[column];
      bareNa |= cells.get(column).equals("NA");
      if (values == null || failed.contains(columns.roles[column])) {
        continue;
      }
      String value = value(column, cells.get(column));
      try {
        if (value.equals(Fields.QUOTED_NA)) {
          quotedNas[column]++;
        } else if (!value.isEmpty()) {
          Decoding.checkDecoded(value, columns.heading.names().get(column));
          values.add(value, weight);
        }
      } catch (InputException e) {
        findings.refuse(e.at(columns.heading.file(), line));
        failed.add(columns.roles[column]);
      }
    }
  }

  @Override
  public Standing standing(int column, String cell) {
    SeenValues values = seen[column];
    if (values == null) {
      return spellings.get(columns.roles[column]).standing(cell);
    }
    String value = value(column, cell);
    return value.isEmpty()
        ? Standing.MISSING
        : values.count(value) > 0 ? Standing.EXACT : Standing.UNSEEN;
  }

  @Override
  public Collection<String> states(int column) {
    SeenValues values = seen[column];
    return values == null
        ? columns.wanted.network.variable(columns.roles[column]).states()
        : values.values();
  }

  @Override
  public double sum(int column) {
    SeenValues values = seen[column];
    return values == null ? Double.NaN : values.sum;
  }

  /** Returns a cell as a state's name, or the empty text if it is missing. */
  private String value(int column, String text) {
    boolean quotedNa = text.equals(Fields.QUOTED_NA);
    boolean typed = columns.heading.isFrame();
    String cell = typed ? text : quotedNa ? "NA" : Formulas.unguard(Names.trim(text));
    String meaning = columns.wanted.pages.get(columns.roles[column]).meaning(cell);
    if (meaning != null) {
      return meaning;
    }
    if (typed) {
      return tokens.isNamed(cell) ? "" : cell;
    }
    return !tokens.isMissing(cell) ? cell : quotedNa && !tokens.isNamed(cell) ? text : "";
  }

  /** Adds the values that had to wait for the last case. */
  public void finish() {
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = seen[column];
      // A writer that leaves some NA bare means the text where it quotes it.
      if (values != null && quotedNas[column] > 0 && bareNa && columns.heading.quotesText()) {
        values.add("NA", quotedNas[column]);
      }
    }
  }
}

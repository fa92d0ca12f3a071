package dd.io.network.msbn;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.TableValues;
import dd.io.text.Lexer;
import dd.io.text.Syntax;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Reads Microsoft's DSC format, as bnlearn and GeNIe write it. */
public final class DscReader {
  private final Lexer in;
  private final Draft draft;

  private record Row(List<String> key, TableValues values) {}

  private DscReader(String file, String text) {
    in = new Lexer(file, text, Syntax.DSC);
    draft = new Draft(file);
  }

  /** Reads a file's text. */
  public static Draft read(String file, String text) {
    DscReader reader = new DscReader(file, text);
    reader.network();
    return reader.draft;
  }

  private void network() {
    if (!in.skipWord("belief") || !in.skipWord("network")) {
      throw in.expected("'belief network'");
    }
    if (in.atName() && !in.atWord("node")) {
      draft.name(in.name("a name"));
    }
    while (in.kind() != Lexer.END) {
      int line = in.line();
      if (in.skipWord("node")) {
        node(line);
      } else if (in.skipWord("probability")) {
        probability(line);
      } else {
        throw in.expected("'node' or 'probability'");
      }
    }
  }

  private void node(int line) {
    DraftVariable variable = draft.variable(in.name("the name of a node"), line);
    in.expect('{');
    while (!in.skip('}')) {
      String key = in.name("an attribute or '}'");
      if (!in.skip(':')) {
        in.skip('=');
      }
      switch (key) {
        case "type" -> variable.addStates(states());
        case "name" -> variable.label(in.name("a label"));
        case "position" -> {
          in.expect('(');
          variable.position(String.join(" ", list(')')));
        }
        default -> in.name("a text or a number");
      }
      in.skip(';');
    }
  }

  private List<String> states() {
    if (!in.skipWord("discrete")) {
      throw in.expected("'discrete', the only type that ddnet takes");
    }
    in.expect('[');
    String size = in.name("the number of states");
    in.expect(']');
    in.skip('=');
    in.expect('{');
    List<String> states = list('}');
    if (Decimals.parse(size) != states.size()) {
      throw in.fault(
          "the node declares " + Text.quote(size) + " states, but lists " + states.size());
    }
    return states;
  }

  private List<String> list(char end) {
    List<String> items = new ArrayList<>();
    while (!in.skip(end)) {
      items.add(in.name("a value or '" + end + "'"));
      in.skip(',');
    }
    return items;
  }

  private void probability(int line) {
    in.expect('(');
    String child = in.name("the name of a node");
    in.skip('|');
    DraftTable table = draft.table(child, list(')'), line);
    in.expect('{');
    List<Row> rows = new ArrayList<>();
    while (!in.skip('}')) {
      List<String> key = in.skip('(') ? list(')') : List.of();
      in.skip(':');
      TableValues values = new TableValues();
      list(';').forEach(values::add);
      rows.add(new Row(key, values));
    }
    boolean unkeyed = rows.stream().flatMap(row -> row.key.stream()).allMatch("0"::equals);
    if (unkeyed && rows.size() > 1) {
      draft.warnOfTables(
          Remark.warning(
                  "row-order",
                  "the rows of "
                      + Text.quote(child)
                      + " all have the key 0, as GeNIe writes them, and were taken with the last"
                      + " parent fastest")
              .about(child));
    }
    if (!rows.isEmpty()) {
      table.computed(shape -> cells(shape, rows, unkeyed));
    }
  }

  private static double[] cells(Shape shape, List<Row> rows, boolean unkeyed) {
    Require.length("its list of rows", rows.size(), shape.rows());
    double[] cells = new double[shape.cells()];
    BitSet seen = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      int row = unkeyed ? i : place(shape, rows.get(i).key);
      if (seen.get(row)) {
        throw new InputException("the row (" + Text.list(rows.get(i).key) + ") is given twice");
      }
      seen.set(row);
      System.arraycopy(
          rows.get(i).values.require("a row", shape.states()),
          0,
          cells,
          shape.cell(row, 0),
          shape.states());
    }
    return cells;
  }

  private static int place(Shape shape, List<String> key) {
    Require.length("a row's key", key.size(), shape.parents());
    int[] given = new int[key.size()];
    for (int w = 0; w < given.length; w++) {
      given[w] =
          (int)
              Require.within(
                  "an index in a row's key",
                  Decimals.parse(key.get(w)),
                  0,
                  shape.parentStates(w) - 1);
    }
    return shape.row(given);
  }
}

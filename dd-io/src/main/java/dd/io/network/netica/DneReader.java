package dd.io.network.netica;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.Losses;
import dd.io.network.Originals;
import dd.io.network.TableValues;
import dd.io.text.Lexer;
import dd.io.text.Syntax;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads Netica's text format. */
public final class DneReader {
  /** A node that only counts its states may not ask for more than this. */
  private static final int MOST_UNNAMED_STATES = 10_000;

  private static final SortedMap<String, String> BESIDE_TABLES =
      new TreeMap<>(
          Map.of(
              "equation",
              "the equation",
              "functable",
              "the deterministic form",
              "numcases",
              "the experience counts",
              "evidence",
              "the finding",
              "likelihood",
              "the finding"));

  private DneReader() {}

  /** Reads a file's text. */
  public static Draft read(String file, String text) {
    Lexer in = new Lexer(file, text, Syntax.DNE);
    Block net = Block.read(in, in.name("'bnet'"), 0);
    in.skip(';');
    if (in.kind() != Lexer.END) {
      throw in.expected("the end of the file, after one network");
    }
    Draft draft = new Draft(file);
    draft.name(net.name);
    draft.property(Originals.KEY, net.inner("user", Originals.KEY));
    List<Block> nodes = net.blocks.stream().filter(block -> block.type.equals("node")).toList();
    Set<String> parents =
        nodes.stream().flatMap(node -> node.list("parents").stream()).collect(Collectors.toSet());
    Set<String> impossible = new LinkedHashSet<>();
    Losses losses = new Losses(draft);
    for (Block node : nodes) {
      String kind = node.text("kind");
      if (List.of("CONSTANT", "ASSUME").contains(kind) && !parents.contains(node.name)) {
        if (!node.list("states").isEmpty()) {
          draft.warn(
              node.line,
              Remark.warning(
                      "skipped-constant",
                      Text.quote(node.name)
                          + " is a constant that nothing depends on, and is left out")
                  .about(node.name));
        }
        continue;
      }
      if (!kind.isEmpty() && !kind.equals("NATURE")) {
        throw draft.refuse(
            node.line,
            "node " + Text.quote(node.name) + " is of the kind " + Text.quote(kind),
            List.of("DECISION", "UTILITY").contains(kind)
                ? "an influence diagram"
                : "a model with other than chance nodes");
      }
      if (node.list("delays").stream().anyMatch(delay -> Decimals.parse(delay) > 0)) {
        throw draft.refuse(
            node.line, "node " + Text.quote(node.name) + " has a time delay", "a temporal model");
      }
      node(draft, node, impossible);
      BESIDE_TABLES.forEach(
          (key, what) -> {
            if (!node.list(key).isEmpty()) {
              losses.add(what, node.name);
            }
          });
    }
    draft.warnOfTables(
        () ->
            Remark.warning(
                "uniform-rows",
                impossible.isEmpty()
                    ? ""
                    : "rows that Netica marks as impossible were made uniform in "
                        + Text.list(impossible)));
    return draft;
  }

  private static void node(Draft draft, Block node, Set<String> impossible) {
    DraftVariable variable = draft.variable(node.name, node.line);
    List<String> levels = node.list("levels");
    List<String> states = node.list("states");
    if (states.isEmpty() && !node.list("statetitles").contains("")) {
      states = node.list("statetitles");
    }
    double count = Decimals.parse(node.text("numstates"));
    if (states.isEmpty() && levels.isEmpty() && count <= MOST_UNNAMED_STATES) {
      states = IntStream.range(0, (int) count).mapToObj(x -> "state" + x).toList();
    }
    boolean intervals = node.text("discrete").equals("FALSE");
    if (intervals && states.isEmpty() && levels.isEmpty()) {
      throw draft.refuse(
          node.line, "node " + Text.quote(node.name) + " has no levels", "a continuous model");
    }
    variable.addStates(states);
    variable.levels(levels, intervals);
    variable.label(node.text("title"));
    variable.stateLabels(node.list("statetitles"));
    variable.position(node.inner("visual", "center"));
    variable.property(Originals.KEY, node.inner("user", Originals.KEY));
    DraftTable table = draft.table(node.name, node.list("parents"), node.line);
    if (!node.list("probs").isEmpty()) {
      table.computed(
          shape -> evenWhereImpossible(shape, node.list("probs"), () -> impossible.add(node.name)));
    } else if (!node.list("functable").isEmpty()) {
      List<String> names = states;
      double[] numbers = levels.stream().mapToDouble(Decimals::parseLevel).toArray();
      table.computed(
          shape ->
              probabilities(
                  shape,
                  node.list("functable").stream()
                      .map(result -> certain(result, names, numbers, intervals))
                      .toList()));
    }
  }

  /** Spells a function's result as {@code #index}. That of a node with levels may be a number. */
  private static String certain(
      String result, List<String> states, double[] levels, boolean intervals) {
    if (result.startsWith("#")) {
      return result;
    }
    int index = states.indexOf(result);
    double value = index < 0 ? Decimals.parseLevel(result) : Double.NaN;
    for (int x = 0; x < levels.length - (intervals ? 1 : 0); x++) {
      boolean inside =
          intervals
              ? value >= Math.min(levels[x], levels[x + 1])
                  && value <= Math.max(levels[x], levels[x + 1])
              : value == levels[x];
      index = inside && (index < 0 || levels[x] > levels[index]) ? x : index;
    }
    if (index < 0) {
      throw new InputException("its function gives " + Text.quote(result) + ", which is no state");
    }
    return "#" + index;
  }

  /**
   * A row of nothing but @imposs belongs to a situation that cannot arise, so any distribution will
   * do.
   */
  private static double[] evenWhereImpossible(Shape shape, List<String> words, Runnable found) {
    double[] cells = probabilities(shape, words);
    for (int first = 0;
        words.size() == cells.length && first < cells.length;
        first += shape.states()) {
      if (words.subList(first, first + shape.states()).stream().allMatch("@imposs"::equals)) {
        Arrays.fill(cells, first, first + shape.states(), 1.0 / shape.states());
        found.run();
      }
    }
    return cells;
  }

  private static double[] probabilities(Shape shape, List<String> words) {
    TableValues values = new TableValues();
    long size = 0;
    for (String word : words) {
      boolean certain = word.startsWith("#");
      size += certain ? shape.states() : 1;
      Require.within("its number of values", (double) size, 0, shape.cells());
      if (certain) {
        double state =
            Require.within(
                "the index of a state", Decimals.parse(word.substring(1)), 0, shape.states() - 1);
        for (int x = 0; x < shape.states(); x++) {
          values.add(x == state ? 1 : 0);
        }
      } else {
        values.add(word.equals("@imposs") ? "0" : word);
      }
    }
    return values.require("it", shape.cells());
  }
}

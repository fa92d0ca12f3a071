package dd.io.network;

import dd.core.Remark;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network under names that a format can hold, and the originals that the file is to keep. */
public final class Aliases {
  /**
   * What a format can hold. Each operator returns a text unchanged if it can, and otherwise one
   * that it can.
   */
  public record Rules(
      String format,
      UnaryOperator<String> network,
      UnaryOperator<String> variable,
      UnaryOperator<String> state,
      UnaryOperator<String> label) {}

  private final Network network;
  private final Remark.Listener warnings;
  private final Originals ofNetwork = new Originals();
  private final List<Originals> ofVariables = new ArrayList<>();

  /**
   * Renames what the rules demand, with one warning for all. Every variable must have its table.
   */
  public Aliases(Network source, Rules rules, Remark.Listener warnings) {
    this.warnings = warnings;
    List<Table> tables = new ArrayList<>();
    for (int v = 0; v < source.size(); v++) {
      tables.add(source.table(v));
    }
    Set<String> changes = new LinkedHashSet<>();
    List<String> names =
        replace(source.variables().stream().map(Variable::name).toList(), rules.variable, changes);
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < source.size(); v++) {
      Variable original = source.variable(v);
      List<String> states = replace(original.states(), rules.state, changes);
      List<String> parents = Arrays.stream(source.parents(v)).mapToObj(names::get).toList();
      Variable written =
          Variable.of(names.get(v), states, parents)
              .withLabel(rules.label.apply(original.label()))
              .withLevels(original.levels())
              .withStateLabels(original.stateLabels().stream().map(rules.label).toList());
      variables.add(original.position().map(written::withPosition).orElse(written));
      Originals originals = new Originals();
      originals.keepName(written.name(), original.name());
      originals.keepLabel(written.label(), original.label());
      originals.keepLevels(original.levels());
      originals.keepStep(original.step());
      original.learnedParents().forEach(p -> originals.keepLearned(names.get(source.indexOf(p))));
      for (int x = 0; x < states.size(); x++) {
        originals.keepState(states.get(x), original.states().get(x));
      }
      ofVariables.add(originals);
    }
    // Every format needs some name; "unknown" is what other tools write for none.
    String name = rules.network.apply(source.name().isEmpty() ? "unknown" : source.name());
    ofNetwork.keepName(name, source.name().isEmpty() ? name : source.name());
    network = Network.of(name, variables).withTables(tables);
    if (!changes.isEmpty()) {
      warnings.hear(
          Remark.warning(
              "replaced-names",
              rules.format
                  + " cannot hold "
                  + Text.count(changes.size(), "name")
                  + ", replaced as in "
                  + String.join(", ", changes.stream().limit(3).toList())
                  + "; ddnet reads the originals back, but other tools see the replacements"
                  + (rules.format.equals("XMLBIF")
                      ? ""
                      : ". XMLBIF (.xml) and JSON hold such names")));
    }
  }

  private static List<String> replace(
      List<String> names, UnaryOperator<String> rule, Set<String> changes) {
    Set<String> taken = new HashSet<>(names);
    Map<String, Integer> suffixes = new HashMap<>();
    List<String> written = new ArrayList<>();
    for (String name : names) {
      String stem = rule.apply(name);
      String alias = stem;
      if (!stem.equals(name)) {
        while (!taken.add(alias)) {
          String suffix = "_" + (suffixes.merge(stem, 1, Integer::sum) + 1);
          // A rule that limits the length would cut the suffix off again.
          alias =
              rule.apply(stem + suffix).equals(stem + suffix)
                  ? stem + suffix
                  : stem.substring(0, Math.max(1, stem.length() - suffix.length())) + suffix;
        }
        changes.add(Text.quote(name) + " -> " + Text.quote(alias));
      }
      written.add(alias);
    }
    return written;
  }

  /** Returns whether a character is an ASCII letter, a digit or the underscore. */
  public static boolean isWordCharacter(int c) {
    return c < 128 && (Character.isLetterOrDigit(c) || c == '_');
  }

  /** Returns the text with an underscore for each character that is not allowed. */
  public static String restrict(String text, IntPredicate allowed) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      out.appendCodePoint(allowed.test(text.codePointAt(i)) ? text.codePointAt(i) : '_');
    }
    return out.toString();
  }

  /** Returns the text with an underscore for any white space at its ends, which readers trim. */
  public static String unpadded(String text) {
    String core = text.strip();
    int before = text.length() - text.stripLeading().length();
    return "_".repeat(before) + core + "_".repeat(text.length() - before - core.length());
  }

  /** Returns the states of all variables, as they are to be written. */
  public Stream<String> stateNames() {
    return network.variables().stream().flatMap(variable -> variable.states().stream());
  }

  /** Warns of names that the format holds, but that one of its readers does not take. */
  public void warnOf(Stream<String> names, String limit) {
    List<String> found = names.distinct().limit(3).toList();
    if (!found.isEmpty()) {
      warnings.hear(
          Remark.warning("unportable-names", limit + ", such as " + Text.list(found))
              .remedy("it loads XMLBIF (.xml) with any name"));
    }
  }

  /** Warns of the variables that bnlearn does not take. */
  public void warnOfSingleStates() {
    List<String> single =
        network.variables().stream()
            .filter(variable -> variable.states().size() == 1)
            .map(Variable::name)
            .toList();
    if (!single.isEmpty()) {
      warnings.hear(
          Remark.warning(
                  "single-state",
                  "bnlearn drops a variable with one state, or fails if it is a parent")
              .remedy("declare a second for {}", Text.list(single)));
    }
  }

  /** Returns the network to write. */
  public Network network() {
    return network;
  }

  /** Returns what the file is to keep of the network itself. */
  public Originals originals() {
    return ofNetwork;
  }

  /** Returns what the file is to keep of a variable. */
  public Originals originals(int variable) {
    return ofVariables.get(variable);
  }

  /**
   * Returns an order with parents before children, and records the network's own if that differs.
   */
  public int[] parentsFirst() {
    int[] order = network.topologicalOrder();
    boolean same = Arrays.equals(order, IntStream.range(0, order.length).toArray());
    for (int v = 0; !same && v < order.length; v++) {
      ofVariables.get(v).keepOrder(v);
    }
    return order;
  }

  /** Returns a variable's properties as BIF and XMLBIF spell them. */
  public List<String> properties(int variable) {
    List<String> properties = new ArrayList<>();
    network
        .variable(variable)
        .position()
        .ifPresent(
            at ->
                properties.add(
                    "position = (" + Numbers.format(at.x()) + ", " + Numbers.format(at.y()) + ")"));
    properties.addAll(asProperties(originals(variable)));
    return properties;
  }

  /** Returns the network's own properties as BIF and XMLBIF spell them. */
  public List<String> properties() {
    return asProperties(ofNetwork);
  }

  private static List<String> asProperties(Originals originals) {
    return originals.isEmpty() ? List.of() : List.of(Originals.KEY + " = " + originals);
  }
}

package dd.io.saved;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.prior.Adjustment;
import dd.prior.Blend;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.GeneralPrior;
import dd.prior.MddPrior;
import dd.prior.MixturePrior;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads priors by variable, from a file of priors or from the JSON of a fit. */
public final class PriorJsonReader {

  private final Network network;
  private final int v;
  private final Variable variable;
  private final Shape shape;
  private final ModelJson models;

  private PriorJsonReader(Network network, int v) {
    this.network = network;
    this.v = v;
    variable = network.variable(v);
    shape = network.shape(v);
    models = new ModelJson(network, v);
  }

  /** Reads a file's text, for a network whose variables have their states. */
  public static Map<String, TablePrior> read(String file, String text, Network network) {
    return read(Json.parse(file, text), network);
  }

  static Map<String, TablePrior> read(Json root, Network network) {
    Map<String, TablePrior> priors = new LinkedHashMap<>();
    entries(root)
        .forEach(
            (name, entry) ->
                priors.put(
                    name,
                    entry.checked(
                        "the prior of " + Text.quote(name),
                        () ->
                            new PriorJsonReader(network, network.indexOf(name))
                                .tablePrior(entry))));
    return priors;
  }

  /** Returns the variables that a file's text pins, which needs no network. */
  public static Set<String> pinned(String file, String text) {
    return entries(Json.parse(file, text)).entrySet().stream()
        .filter(entry -> type(entry.getValue()).equals("pinned"))
        .map(Map.Entry::getKey)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static Map<String, Json> entries(Json root) {
    if (!root.has("variables")) {
      root.requireFormat(JsonFormat.PRIORS);
      Map<String, Json> priors =
          root.has("signs") && !root.has("priors") ? Map.of() : root.get("priors").fields();
      root.allowOnly("format", "version", "comment", "priors", "signs", "orders");
      return priors;
    }
    root.requireFormat(JsonFormat.NETWORK);
    Map<String, Json> entries = new LinkedHashMap<>();
    for (Json entry : root.get("variables").items()) {
      entry.find("prior").ifPresent(prior -> entries.put(entry.get("name").text(), prior));
    }
    if (entries.isEmpty()) {
      throw root.fault(
          "this network records no priors; give the JSON of a fit, or a file of priors");
    }
    return entries;
  }

  private static String type(Json entry) {
    return entry.find("type").map(Json::text).orElse("mdd");
  }

  private TablePrior tablePrior(Json entry) {
    String type = type(entry);
    if (type.equals("pinned") || type.equals("proportions")) {
      entry.allowOnly("type");
      return type.equals("pinned") ? new TablePrior.Pinned() : new TablePrior.Proportions();
    }
    if (type.equals("mdd") && !(entry.has("alpha") && entry.has("mu") && entry.has("pi"))) {
      entry.allowOnly("type", "alpha", "mu", "pi");
      return new TablePrior.Partial(
          entry.find("alpha").map(Json::number).orElse(null),
          entry.has("mu") ? Arrays.stream(mu(entry)).boxed().toList() : null,
          entry.has("pi") ? pi(entry) : null);
    }
    if (ModelJson.TYPES.contains(type)) {
      return models.model(type, entry);
    }
    return type.equals("blend") ? blend(entry) : stated(type, entry);
  }

  private Blend blend(Json entry) {
    entry.allowOnly("type", "members", "terms");
    List<Blend.Term> terms =
        entry.get("terms").items().stream()
            .map(term -> term.numbersByName(List.of("weight", "first", "second")))
            .map(term -> new Blend.Term(term[0], (int) term[1], (int) term[2]))
            .toList();
    return new Blend(entry.get("members").items().stream().map(this::tablePrior).toList(), terms);
  }

  private TablePrior.Stated stated(String type, Json entry) {
    List<TablePrior.Part> parts = new ArrayList<>();
    if (type.equals("average")) {
      entry.allowOnly("type", "parts", "adjust", "correlation", "guard");
      for (Json part : entry.get("parts").items()) {
        parts.add(part(part, part.get("weight").number(), "weight"));
      }
    } else {
      parts.add(part(entry, 1, "adjust", "correlation", "guard"));
    }
    return new TablePrior.Stated(
        parts,
        mode(entry, "adjust", Adjustment.values()),
        mode(entry, "correlation", Correlation.values()),
        entry.find("guard").map(models::guard).orElse(null));
  }

  private static <E extends Enum<E>> @Nullable E mode(Json entry, String key, E[] modes) {
    if (!entry.has(key)) {
      return null;
    }
    List<String> names =
        Arrays.stream(modes).map(mode -> mode.name().toLowerCase(Locale.ROOT)).toList();
    String name = entry.get(key).text();
    if (!names.contains(name)) {
      throw entry.fault(
          "'" + key + "' is " + Text.quote(name) + "; use one of " + Text.list(names));
    }
    return modes[names.indexOf(name)];
  }

  private TablePrior.Part part(Json entry, double weight, String... outerKeys) {
    List<String> keys =
        switch (type(entry)) {
          case "mdd" -> List.of("alpha", "mu", "pi");
          case "mixture" -> List.of("alpha", "mu", "components");
          case "expert" -> List.of("alpha", "pi", "means", "scale");
          case "general" -> List.of("shared", "parents", "own");
          default ->
              throw entry.fault(
                  "the type "
                      + Text.quote(type(entry))
                      + " is unknown here; use mdd, mixture, expert or general, or for a whole"
                      + " table also average, logistic, noisy-or, tree, blend, pinned or"
                      + " proportions");
        };
    entry.allowOnly(
        Stream.of(List.of("type"), keys, List.of("zeros"), List.of(outerKeys))
            .flatMap(List::stream)
            .toArray(String[]::new));
    Prior prior =
        switch (type(entry)) {
          case "mdd" -> MddPrior.of(shape, alpha(entry), mu(entry), pi(entry));
          case "mixture" -> mixture(entry);
          case "expert" -> expert(entry);
          default -> general(entry);
        };
    return new TablePrior.Part(weight, prior, entry.find("zeros").map(Json::number).orElse(0.0));
  }

  private double alpha(Json entry) {
    return entry.find("alpha").map(Json::number).orElse((double) shape.states());
  }

  private double[] mu(Json entry) {
    return entry.find("mu").map(this::byState).orElse(MddPrior.flat(shape, Pi.INDEPENDENT).mu());
  }

  private double[] byState(Json values) {
    return values.numbersByName(variable.states());
  }

  private Pi pi(Json entry) {
    List<Json> shares = entry.get("pi").byName(List.of("shared", "parents", "own"));
    Json parents = shares.get(1);
    return parents.isObject() || parents.isList()
        ? Pi.of(
            shares.get(0).number(),
            parents.numbersByName(variable.parents()),
            shares.get(2).number())
        : Pi.symmetric(shares.get(0).number(), parents.number(), shares.get(2).number());
  }

  private MixturePrior mixture(Json entry) {
    List<Json> components = entry.get("components").items();
    components.forEach(component -> component.allowOnly("weight", "pi"));
    double[] weights =
        components.stream().mapToDouble(component -> component.get("weight").number()).toArray();
    return MixturePrior.of(
        shape, alpha(entry), mu(entry), components.stream().map(this::pi).toList(), weights);
  }

  private ExpertPrior expert(Json entry) {
    ExpertPrior prior = ExpertPrior.of(means(entry), entry.get("alpha").number(), pi(entry));
    String scale = entry.find("scale").map(Json::text).orElse("probability");
    return switch (scale) {
      case "probability" -> prior;
      case "log-ratio" -> prior.onLogRatios();
      case "balanced-log-ratio" -> prior.onBalancedLogRatios();
      default ->
          throw entry.fault(
              "'scale' is "
                  + Text.quote(scale)
                  + "; use probability, log-ratio or balanced-log-ratio");
    };
  }

  private Table means(Json entry) {
    return Table.of(
        shape,
        Arrays.stream(rows(entry.get("means")))
            .flatMapToDouble(row -> Arrays.stream(Require.distribution("a row of means", row)))
            .toArray());
  }

  /** Shapes that are left out are zero. */
  private GeneralPrior general(Json entry) {
    double[][][] parents = new double[shape.parents()][][];
    entry
        .find("parents")
        .ifPresent(given -> given.allowOnly(variable.parents().toArray(new String[0])));
    for (int w = 0; w < parents.length; w++) {
      Variable parent = network.variable(network.parents(v)[w]);
      parents[w] =
          entry
              .find("parents")
              .flatMap(given -> given.find(parent.name()))
              .map(
                  given ->
                      given.byName(parent.states()).stream()
                          .map(this::byState)
                          .toArray(double[][]::new))
              .orElse(new double[parent.states().size()][shape.states()]);
    }
    double[] shared = entry.find("shared").map(this::byState).orElse(new double[shape.states()]);
    return GeneralPrior.of(
        shape,
        shared,
        parents,
        entry.find("own").map(this::rows).orElse(new double[shape.rows()][shape.states()]));
  }

  /** Reads a list of labelled rows, or one row that stands for all. */
  private double[][] rows(Json list) {
    double[][] rows = new double[shape.rows()][];
    if (list.isObject() || list.items().stream().noneMatch(Json::isObject)) {
      Arrays.fill(rows, byState(list));
      return rows;
    }
    for (Json item : list.items()) {
      item.allowOnly("given", "values");
      int row = shape.row(models.given(item.get("given")));
      if (rows[row] != null) {
        throw item.fault("the row (" + Text.list(network.given(v, row)) + ") is given twice");
      }
      rows[row] = byState(item.get("values"));
    }
    int missing = Arrays.asList(rows).indexOf(null);
    if (missing >= 0) {
      throw list.fault("the row (" + Text.list(network.given(v, missing)) + ") is missing");
    }
    return rows;
  }
}

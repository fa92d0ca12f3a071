package dd.io.saved;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.prior.Guard;
import dd.prior.Model;
import dd.prior.RowPrior;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The priors that are no DD priors, in and out: the three models, a row prior, and an outlier
 * model. Everything goes by name.
 */
final class ModelJson {
  static final List<String> TYPES = List.of("logistic", "noisy-or", "tree");

  private final Network network;
  private final int v;
  private final Variable variable;

  ModelJson(Network network, int v) {
    this.network = network;
    this.v = v;
    variable = network.variable(v);
  }

  private Variable parent(int w) {
    return network.variable(network.parents(v)[w]);
  }

  Model model(String type, Json entry) {
    if (type.equals("logistic")) {
      entry.allowOnly("type", "variances");
      return new Model.Logistic(
          Arrays.stream(entry.get("variances").numbersByName(Model.Logistic.KINDS))
              .boxed()
              .toList());
    }
    if (type.equals("tree")) {
      entry.allowOnly("type", "split", "leaves");
      return new Model.Tree(entry.get("split").number(), rowPrior(entry.get("leaves")));
    }
    entry.allowOnly("type", "order", "absent");
    return new Model.NoisyOr(
        entry.get("order").texts().stream().map(variable::stateIndex).toList(),
        Arrays.stream(given(entry.get("absent"))).boxed().toList());
  }

  void write(Model model, JsonOut json) throws IOException {
    json.field("type", model.method());
    if (model instanceof Model.Logistic logistic) {
      json.key("variances")
          .named(
              Model.Logistic.KINDS,
              logistic.variances().stream().mapToDouble(Double::doubleValue).toArray());
    } else if (model instanceof Model.Tree tree) {
      write(tree.leaves(), json.field("split", tree.split()).key("leaves"));
    } else if (model instanceof Model.NoisyOr noisy) {
      json.key("order")
          .texts(noisy.order().stream().map(variable.states()::get).toList())
          .key("absent");
      writeGiven(
          network.shape(v).row(noisy.absent().stream().mapToInt(Integer::intValue).toArray()),
          json);
    }
  }

  /** Returns the parents' states, from a list in their order or an object by name. */
  int[] given(Json states) {
    List<Json> given = states.byName(variable.parents());
    return IntStream.range(0, given.size())
        .map(w -> parent(w).stateIndex(given.get(w).text()))
        .toArray();
  }

  void writeGiven(int row, JsonOut json) throws IOException {
    json.object(false);
    List<String> given = network.given(v, row);
    for (int w = 0; w < given.size(); w++) {
      json.field(variable.parents().get(w), given.get(w));
    }
    json.end();
  }

  Guard guard(Json entry) {
    entry.allowOnly("chance", "own", "rates", "apart", "refutation");
    return new Guard(
        entry.get("chance").number(),
        rowPrior(entry.get("own")),
        entry.find("apart").map(Json::items).orElse(List.of()).stream()
            .map(row -> network.shape(v).row(given(row)))
            .toList(),
        entry
            .find("rates")
            .map(rates -> Arrays.stream(rates.numbersByName(variable.states())).boxed().toList())
            .orElse(List.of()),
        entry.find("refutation").map(Json::number).orElse(0.0));
  }

  void write(Guard guard, JsonOut json) throws IOException {
    write(guard.own(), json.object(true).field("chance", guard.chance()).key("own"));
    if (!guard.rates().isEmpty()) {
      json.key("rates")
          .named(
              variable.states(), guard.rates().stream().mapToDouble(Double::doubleValue).toArray());
    }
    if (guard.refutation() > 0) {
      json.field("refutation", guard.refutation());
    }
    json.key("apart").list(false);
    for (int row : guard.apart()) {
      writeGiven(row, json);
    }
    json.end().end();
  }

  private static RowPrior rowPrior(Json list) {
    return new RowPrior(
        list.items().stream()
            .map(item -> item.numbersByName(List.of("weight", "alpha", "peak")))
            .map(values -> new RowPrior.Component(values[0], values[1], values[2]))
            .toList());
  }

  private static void write(RowPrior prior, JsonOut json) throws IOException {
    json.list(false);
    for (RowPrior.Component component : prior.components()) {
      json.numbers(component.weight(), component.alpha(), component.peak());
    }
    json.end();
  }
}

package dd.io.saved;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.prior.Blend;
import dd.prior.ExpertPrior;
import dd.prior.GeneralPrior;
import dd.prior.Guard;
import dd.prior.MddPrior;
import dd.prior.MixturePrior;
import dd.prior.Model;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.io.IOException;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table's prior in the form that {@link PriorJsonReader} reads, with everything by name.
 */
final class PriorJsonWriter {
  private final Network network;
  private final int v;
  private final Variable variable;
  private final JsonOut json;

  private PriorJsonWriter(Network network, int v, JsonOut json) {
    this.network = network;
    this.v = v;
    this.json = json;
    variable = network.variable(v);
  }

  static void write(Network network, int v, TablePrior prior, JsonOut json) throws IOException {
    if (prior instanceof TablePrior.Stated stated) {
      new PriorJsonWriter(network, v, json.object(true)).stated(stated);
    } else if (prior instanceof Model model) {
      new ModelJson(network, v).write(model, json.object(false));
    } else if (prior instanceof Blend blend) {
      json.object(true).field("type", "blend").key("members").list(true);
      for (TablePrior member : blend.members()) {
        write(network, v, member, json);
      }
      json.end().key("terms").list(false);
      for (Blend.Term term : blend.terms()) {
        json.numbers(term.weight(), term.first(), term.second());
      }
      json.end();
    } else {
      json.object(false)
          .field("type", prior instanceof TablePrior.Pinned ? "pinned" : "proportions");
    }
    json.end();
  }

  private void stated(TablePrior.Stated stated) throws IOException {
    if (stated.parts().size() == 1) {
      part(stated.parts().get(0));
    } else {
      json.field("type", "average").key("parts").list(true);
      for (TablePrior.Part part : stated.parts()) {
        json.object(!(part.prior() instanceof MddPrior)).field("weight", part.weight());
        part(part);
        json.end();
      }
      json.end();
    }
    mode("adjust", stated.adjustment());
    mode("correlation", stated.correlation());
    Guard guard = stated.guard();
    if (guard != null) {
      new ModelJson(network, v).write(guard, json.key("guard"));
    }
  }

  private void mode(String key, @Nullable Enum<?> mode) throws IOException {
    if (mode != null) {
      json.field(key, mode.name().toLowerCase(Locale.ROOT));
    }
  }

  private void part(TablePrior.Part part) throws IOException {
    Prior prior = part.prior();
    if (prior instanceof MddPrior mdd) {
      json.field("type", "mdd")
          .field("alpha", mdd.alpha(0))
          .key("mu")
          .named(variable.states(), mdd.mu());
      pi(mdd.pi());
    } else if (prior instanceof ExpertPrior expert) {
      json.field("type", "expert").field("alpha", expert.alpha(0));
      pi(expert.pi());
      json.field(
          "scale",
          expert.isBalanced()
              ? "balanced-log-ratio"
              : expert.isOnLogRatios() ? "log-ratio" : "probability");
      rows("means", expert.means()::row);
    } else if (prior instanceof MixturePrior mixture) {
      mixture(mixture);
    } else if (prior instanceof GeneralPrior general) {
      general(general);
    }
    if (part.zeros() > 0) {
      json.field("zeros", part.zeros());
    }
  }

  private void pi(Pi pi) throws IOException {
    double[] parents =
        IntStream.range(0, variable.parents().size()).mapToDouble(pi::parent).toArray();
    json.key("pi").object(false).field("shared", pi.shared());
    json.key("parents").named(variable.parents(), parents).field("own", pi.own()).end();
  }

  private void mixture(MixturePrior mixture) throws IOException {
    json.field("type", "mixture").field("alpha", mixture.alpha(0));
    json.key("mu")
        .named(variable.states(), mixture.components().get(0).mu())
        .key("components")
        .list(true);
    for (int j = 0; j < mixture.components().size(); j++) {
      json.object(false).field("weight", mixture.weight(j));
      pi(mixture.components().get(j).pi());
      json.end();
    }
    json.end();
  }

  private void general(GeneralPrior general) throws IOException {
    json.field("type", "general").key("shared").named(variable.states(), general.shared());
    json.key("parents").object(true);
    int[] parents = network.parents(v);
    for (int w = 0; w < parents.length; w++) {
      Variable parent = network.variable(parents[w]);
      json.key(parent.name()).object(true);
      for (int x = 0; x < parent.states().size(); x++) {
        json.key(parent.states().get(x)).named(variable.states(), general.parent(w, x));
      }
      json.end();
    }
    json.end();
    rows("own", general::own);
  }

  private void rows(String key, IntFunction<double[]> values) throws IOException {
    json.key(key).list(true);
    for (int row = 0; row < network.shape(v).rows(); row++) {
      new ModelJson(network, v).writeGiven(row, json.object(false).key("given"));
      json.key("values").named(variable.states(), values.apply(row)).end();
    }
    json.end();
  }
}

package dd.app.command;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.fit.structure.Learner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is known of the arcs. */
final class ArcFlags {
  @Option(
      names = "--require",
      paramLabel = "A:B",
      description = "An arc that must be there. May be repeated.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--forbid",
      paramLabel = "A:B",
      description = "An arc that must not be. May be repeated.")
  private List<String> forbidden = new ArrayList<>();

  @Option(
      names = "--tier",
      paramLabel = "A,B",
      description = "Some variables. Repeat it: no arc leads from a later tier to an earlier one.")
  private List<String> tiers = new ArrayList<>();

  @Option(
      names = "--max-parents",
      paramLabel = "N",
      description = "The most parents of a variable.")
  private @Nullable Integer maxParents;

  Learner learner(Invocation call, Network network, ReadFlags read) {
    Learner learner =
        Learner.of().withThreads(read.threads(call)).withProgress(call.console.progress());
    for (String arc : required) {
      int colon = SignFlags.colon(call, "--require", arc, network);
      learner = learner.withRequired(arc.substring(0, colon), arc.substring(colon + 1));
    }
    for (String arc : forbidden) {
      int colon = SignFlags.colon(call, "--forbid", arc, network);
      learner = learner.withForbidden(arc.substring(0, colon), arc.substring(colon + 1));
    }
    List<String> names = network.variables().stream().map(Variable::name).toList();
    for (String tier : tiers) {
      learner = learner.withTier(SignFlags.split(tier, names));
    }
    return call.apply(learner, "--max-parents", maxParents, Learner::withMaxParents);
  }
}

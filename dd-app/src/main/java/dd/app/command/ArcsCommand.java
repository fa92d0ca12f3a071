package dd.app.command;

import dd.app.view.ArcsView;
import dd.app.view.FitView;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.fit.structure.Learner;
import dd.io.Documents;
import dd.prior.result.ArcEvidence;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Weigh each arc's evidence, and list arcs that seem missing.",
    footer = {
      "  ddnet arcs network.bif cases.csv",
      "  ddnet arcs network.bif cases.csv --tier Age,Sex --tier Disease --json"
    })
final class ArcsCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ArcFlags known;
  @Mixin private DataFlags data;

  @Override
  void run(Invocation call) {
    call.refuse("belongs to 'ddnet learn'", "--require", "--max-parents");
    if (data.fillsIn() && !data.hasLatent()) {
      call.warn(
          "has no effect here: an arc is weighed on the cases that have its table's variables",
          "--missing");
    }
    Network network = call.structure(inputs.network);
    Learner learner = known.learner(call, network, data.read);
    Cases cases = data.reader(call, inputs.data).cases(network);
    FitView.summarise(cases.count(), call.console);
    ArcEvidence evidence = learner.review(cases);
    ArcsView.caveats(evidence, network).forEach(call.console::hear);
    if (json) {
      call.console.printFile(Documents.arcs(evidence));
    } else {
      call.console.print(ArcsView.of(evidence, call.console));
    }
  }
}

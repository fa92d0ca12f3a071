package dd.app.command;

import dd.app.view.SensitivityView;
import dd.core.Remark;
import dd.core.inference.Question;
import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.io.Content;
import dd.io.DataReader;
import dd.io.Documents;
import dd.prior.result.Answers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Rank what to find out next, and where to collect more cases.",
    footer = {
      "  ddnet sensitivity fitted.bif --target Disease --given Fever=yes",
      "  ddnet sensitivity network.bif cases.csv --target Disease --json"
    })
final class SensitivityCommand extends AskingCommand {
  @Option(
      names = "--target",
      required = true,
      paramLabel = "X",
      description = "The variable asked about.")
  private String target = "";

  @Mixin private EvidenceFlags evidence;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many variables and rows to show. Default: 10. JSON has all.")
  private int top = 10;

  @Override
  String target() {
    return target;
  }

  @Override
  void check(Invocation call, Network structure) {
    if (json) {
      call.refuse("has no effect on JSON, which has all", "--top");
    }
    if (top < 1) {
      throw call.misuse("--top", "must be 1 or more, but is " + top);
    }
    structure.indexOf(target);
    evidence.addTo(Question.of(target), call, structure, pairs -> pairs);
  }

  @Override
  Question question(Invocation call, Network network, DataReader reader) {
    return evidence.addTo(
        Question.of(target), call, network, pairs -> reader.evidence(network, pairs));
  }

  @Override
  Content answer(Invocation call, Answers answers, Question question, double level) {
    Sensitivity found =
        answers.sensitivity(
            question, flags.priors.data.read.threads(call), call.console.progress());
    if (found.reply().outcomes().get(0).probability().interval().isPresent()
        && found.findings().stream().anyMatch(each -> each.information().interval().isEmpty())) {
      call.console.hear(
          Remark.warning(
              "no-bounds",
              "the information has no bounds, as they would take too long on so dense a network"));
    }
    return json
        ? Documents.sensitivity(found)
        : SensitivityView.of(found, top, level, call.console);
  }
}

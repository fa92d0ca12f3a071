package dd.app.command;

import dd.app.view.ReplyView;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.io.Content;
import dd.io.DataReader;
import dd.io.Documents;
import dd.prior.result.Answers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Give probabilities, or ask what if; a fit adds error bars.",
    footer = {
      "  ddnet query fitted.bif --target Disease --given Fever=yes --given Age=old",
      "  ddnet query network.bif cases.csv --target Disease --given Fever=yes --json",
      "  ddnet query fit.json --target Disease --do Drug=yes --versus Drug=no"
    })
final class QueryCommand extends AskingCommand {
  @Mixin private QuestionFlags asked;

  @Override
  String target() {
    return asked.targets.get(0);
  }

  @Override
  void check(Invocation call, Network structure) {
    asked.check(call, structure);
  }

  @Override
  Question question(Invocation call, Network network, DataReader reader) {
    return asked.question(call, network, reader);
  }

  @Override
  Content answer(Invocation call, Answers answers, Question question, double level) {
    Reply reply = answers.ask(question);
    return json ? Documents.reply(reply) : ReplyView.of(reply, level, call.console);
  }
}

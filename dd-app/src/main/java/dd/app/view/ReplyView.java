package dd.app.view;

import dd.core.Remark;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.io.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The answer to a query, for reading. */
public final class ReplyView {
  private ReplyView() {}

  /** Returns the probabilities, and any comparison. */
  public static Content of(Reply reply, double level, Console console) {
    return out -> {
      out.write(console.heading(reply.question().toString()));
      table(reply, "probability", Reply.Outcome::probability, level).write(out);
      Question other = reply.question().alternative().orElse(null);
      if (other != null) {
        out.write("\n" + console.heading("versus " + other));
        table(reply, "probability", outcome -> outcome.contrast().orElseThrow().versus(), level)
            .write(out);
        out.write("\n" + console.heading("The first less the second"));
        table(reply, "difference", outcome -> outcome.contrast().orElseThrow().difference(), level)
            .write(out);
        out.write("\n" + console.heading("The first over the second"));
        table(reply, "ratio", outcome -> outcome.contrast().orElseThrow().ratio(), level)
            .write(out);
      }
    };
  }

  /** Warns of settings, and of evidence on inputs, that a user may expect a forecast to keep. */
  public static Optional<Remark> fleeting(Question question, Network network) {
    List<String> names =
        network.variables().stream()
            .filter(
                variable ->
                    !variable.step().equals(Variable.CONSTANT) && !Lag.isLag(variable.name()))
            .filter(
                variable ->
                    variable.parents().stream()
                        .noneMatch(parent -> Lag.of(parent).base().equals(variable.name())))
            .filter(
                variable ->
                    question.settings().containsKey(variable.name())
                        || (variable.parents().isEmpty()
                            && question.observed().containsKey(variable.name())))
            .map(Variable::name)
            .toList();
    return question.ahead() == 0 || names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.warning(
                    "present-step",
                    "the state of "
                        + Text.list(names)
                        + " holds for the present step only, and later steps draw it anew")
                .remedy(
                    "to keep it, give that variable \"step\": \"constant\" in the network's JSON"));
  }

  private static TextTable table(
      Reply reply, String kind, Function<Reply.Outcome, Reply.Estimate> part, double level) {
    List<String> header =
        new ArrayList<>(
            reply.question().targets().size() == 1 ? List.of("state") : reply.question().targets());
    int labels = header.size();
    header.add(kind);
    reply
        .outcomes()
        .get(0)
        .probability()
        .interval()
        .ifPresent(interval -> header.add(TextTable.level(level)));
    boolean plain = kind.equals("probability");
    DoubleFunction<String> format =
        value ->
            !Double.isFinite(value)
                ? AnalysisView.figure(value, 0)
                : kind.equals("ratio")
                    ? Text.significant(value, 3)
                    : (value < 0 ? "-" : "")
                        + precise(Math.abs(value) < 1e-14 && !plain ? 0 : Math.abs(value));
    return new TextTable(
        header,
        labels,
        reply.outcomes().size(),
        x -> {
          Reply.Estimate estimate = part.apply(reply.outcomes().get(x));
          List<String> cells = new ArrayList<>(reply.outcomes().get(x).states());
          cells.add(format.apply(estimate.value()));
          estimate
              .interval()
              .ifPresent(
                  interval ->
                      cells.add(
                          plain
                              ? TextTable.interval(interval)
                              : format.apply(interval.lower())
                                  + " to "
                                  + format.apply(interval.upper())));
          return cells;
        });
  }

  private static String precise(double p) {
    return p > 0 && p < 0.001
        ? Text.number(p)
        : p < 1 && p > 0.999 ? Text.probability(p) : Text.fixed(p, 4);
  }
}

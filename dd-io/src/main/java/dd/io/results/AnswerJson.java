package dd.io.results;

import dd.core.inference.Answer;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.io.saved.JsonOut;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** The answer to a query, on one line. */
public final class AnswerJson {
  private AnswerJson() {}

  /** Writes an answer, with bounds if it has intervals. */
  public static void write(Answer answer, Writer out) throws IOException {
    write(
        new Reply(
            Question.of(answer.target().name()),
            answer.target().states().stream()
                .map(
                    state ->
                        new Reply.Outcome(
                            List.of(state),
                            new Reply.Estimate(answer.probability(state), answer.interval(state)),
                            Optional.empty()))
                .toList()),
        out);
  }

  /** Writes a reply. With several targets, the target and each state are lists. */
  public static void write(Reply reply, Writer out) throws IOException {
    fields(reply, new JsonOut(out).object(false)).end();
  }

  /** Writes a reply into an object that is open. */
  static JsonOut fields(Reply reply, JsonOut json) throws IOException {
    names("target", reply.question().targets(), json);
    if (reply.question().ahead() > 0) {
      json.field("ahead", reply.question().ahead());
    }
    json.key("states").list(false);
    for (Reply.Outcome outcome : reply.outcomes()) {
      estimate(
          "probability",
          outcome.probability(),
          names("state", outcome.states(), json.object(false)));
      Reply.Contrast contrast = outcome.contrast().orElse(null);
      if (contrast != null) {
        estimate("value", contrast.versus(), json.key("versus").object(false)).end();
        estimate("value", contrast.difference(), json.key("difference").object(false)).end();
        estimate("value", contrast.ratio(), json.key("ratio").object(false)).end();
      }
      json.end();
    }
    return json.end();
  }

  private static JsonOut names(String key, List<String> names, JsonOut json) throws IOException {
    return names.size() == 1 ? json.field(key, names.get(0)) : json.key(key).texts(names);
  }

  static JsonOut estimate(String key, Reply.Estimate estimate, JsonOut json) throws IOException {
    Interval interval = estimate.interval().orElse(null);
    json.field(key, estimate.value());
    return interval == null
        ? json
        : json.field("lower", interval.lower()).field("upper", interval.upper());
  }
}

package dd.io.results;

import dd.core.inference.Answer;
import dd.io.saved.JsonOut;
import java.io.IOException;
import java.io.Writer;

/** The answer to a query, on one line. */
public final class AnswerJson {
  private AnswerJson() {}

  /** Writes an answer, with bounds if it has intervals. */
  public static void write(Answer answer, Writer out) throws IOException {
    JsonOut json =
        new JsonOut(out)
            .object(false)
            .field("target", answer.target().name())
            .key("states")
            .list(false);
    for (int x = 0; x < answer.probabilities().size(); x++) {
      json.object(false)
          .field("state", answer.target().states().get(x))
          .field("probability", answer.probabilities().get(x));
      if (!answer.intervals().isEmpty()) {
        json.field("lower", answer.intervals().get(x).lower())
            .field("upper", answer.intervals().get(x).upper());
      }
      json.end();
    }
    json.end().end();
  }
}

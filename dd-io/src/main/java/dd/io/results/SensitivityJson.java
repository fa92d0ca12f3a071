package dd.io.results;

import dd.core.inference.Interval;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.io.saved.JsonOut;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** What bears on an answer, with a line for each finding and each row. */
public final class SensitivityJson {
  private SensitivityJson() {}

  /** Writes the answer as a query does, and then the two rankings. */
  public static void write(Sensitivity sensitivity, Writer out) throws IOException {
    Reply reply = sensitivity.reply();
    JsonOut json = AnswerJson.fields(reply, new JsonOut(out).object(true));
    json.field("entropy", sensitivity.entropy()).key("findings").list(true);
    for (Sensitivity.Finding finding : sensitivity.findings()) {
      json.object(false).field("variable", finding.variable());
      AnswerJson.estimate("information", finding.information(), json)
          .key("least")
          .numbers(finding.ranges().stream().mapToDouble(Interval::lower).toArray())
          .key("most")
          .numbers(finding.ranges().stream().mapToDouble(Interval::upper).toArray())
          .end();
    }
    json.end().key("rows").list(true);
    for (Sensitivity.Row row : sensitivity.rows()) {
      json.object(false)
          .field("variable", row.variable())
          .key("parents")
          .texts(List.copyOf(row.given().keySet()))
          .key("given")
          .texts(List.copyOf(row.given().values()))
          .field("cases", row.cases())
          .field("share", row.share())
          .field("recorded", row.recorded())
          .end();
    }
    json.end().end();
  }
}

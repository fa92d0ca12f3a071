package dd.io.results;

import dd.io.saved.JsonOut;
import dd.prior.result.ArcEvidence;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The evidence for a network's arcs. */
public final class ArcsJson {
  private ArcsJson() {}

  /** Writes it. */
  public static void write(ArcEvidence evidence, Writer out) throws IOException {
    JsonOut json = new JsonOut(out).object(true).field("cases", evidence.cases());
    arcs(evidence.arcs(), json.key("arcs"));
    arcs(evidence.missing(), json.key("missing"));
    json.field("threshold", evidence.threshold())
        .key("unexamined")
        .texts(evidence.unexamined())
        .end();
  }

  private static void arcs(List<ArcEvidence.Arc> arcs, JsonOut json) throws IOException {
    json.list(true);
    for (ArcEvidence.Arc arc : arcs) {
      json.object(false)
          .field("parent", arc.parent())
          .field("child", arc.child())
          .field("gain", arc.gain())
          .field("cases", arc.cases())
          .field("shift", arc.shift())
          .field("verdict", arc.verdict().toString())
          .end();
    }
    json.end();
  }
}

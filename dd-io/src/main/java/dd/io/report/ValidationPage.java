package dd.io.report;

import dd.core.Remark;
import dd.io.results.AssessmentJson;
import dd.prior.result.Assessment;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/**
 * Fills in the page of a validation. Its script draws from the same JSON that the command prints.
 */
public final class ValidationPage {
  private ValidationPage() {}

  /** Writes the page. */
  public static void write(Assessment assessment, String command, List<Remark> remarks, Writer out)
      throws IOException {
    StringWriter data = new StringWriter();
    AssessmentJson.write(assessment, data);
    Template.write(
        "validation.html",
        Map.of(
            "method",
                assessment.folds() == 0
                    ? "The network's own tables predicted each target from the other cells of a"
                        + " case."
                    : "Each case was held out of a fit in turn, which then predicted each target"
                        + " from the case's other cells.",
            "figures",
                Template.figure(assessment.cases(), "cases")
                    + Template.figure(assessment.folds(), "folds"),
            "warnings", Template.warnings(remarks),
            "origin", Template.origin(command, remarks),
            "data", Template.inScript(data.toString())),
        out);
  }
}

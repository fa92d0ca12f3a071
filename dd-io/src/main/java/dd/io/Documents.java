package dd.io;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.inference.Answer;
import dd.core.inference.Prediction;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.support.Require;
import dd.io.report.RatioPlot;
import dd.io.report.ValidationPage;
import dd.io.results.AnswerJson;
import dd.io.results.ArcsJson;
import dd.io.results.AssessmentJson;
import dd.io.results.CsvWriters;
import dd.io.results.SensitivityJson;
import dd.io.saved.CountsJson;
import dd.prior.result.ArcEvidence;
import dd.prior.result.Assessment;
import dd.prior.result.FittedNetwork;
import dd.prior.result.MseRatios;
import java.util.List;

/** The files other than networks that ddnet writes. */
public final class Documents {
  private Documents() {}

  /** Returns counts as JSON, which {@link DataReader} takes in place of the cases. */
  public static Content counts(Counts counts) {
    return out -> CountsJson.write(counts, out);
  }

  /** Returns a CSV file of cases, which are drawn as it is written. */
  public static Content sample(Sampler sampler, long size, Progress progress) {
    Require.nonNegative("the number of cases", (double) size);
    return out -> CsvWriters.sample(sampler, size, progress, out);
  }

  /** Returns a CSV file with each case's number, most probable state, and probabilities. */
  public static Content prediction(Prediction prediction) {
    return out -> CsvWriters.prediction(prediction, out);
  }

  /** Returns the answer to a query as JSON. */
  public static Content answer(Answer answer) {
    return out -> AnswerJson.write(answer, out);
  }

  /** Returns a self-contained HTML page about a fit, with intervals at the level. */
  public static Content report(FittedNetwork fit, double level, Progress progress) {
    return report(fit, level, progress, "", List.of());
  }

  /**
   * Returns the page with an account of its origin.
   *
   * @param command what made the page
   * @param reading sentences on how the data was read, with every warning, the fit's too, after
   *     "Warning: "
   * @throws InputException unless the level lies between 0 and 1
   * @since 1.1
   */
  public static Content report(
      FittedNetwork fit, double level, Progress progress, String command, List<String> reading) {
    return Report.of(fit)
        .withOrigin(command, remarks(reading, fit.warnings()))
        .content(level, progress);
  }

  /** Takes the sentences of the methods from before remarks were values. */
  private static List<Remark> remarks(List<String> reading, List<String> otherwise) {
    String label = "Warning: ";
    return reading.isEmpty()
        ? otherwise.stream().map(text -> Remark.warning("other", text)).toList()
        : reading.stream()
            .map(
                text ->
                    text.startsWith(label)
                        ? Remark.warning("other", text.substring(label.length()))
                        : Remark.note("other", text))
            .toList();
  }

  /**
   * Returns the page about a validation. The command and the remarks are as for a {@link Report}.
   *
   * @since 1.3
   */
  public static Content page(Assessment assessment, String command, List<Remark> remarks) {
    List<Remark> copy = List.copyOf(remarks);
    return out -> ValidationPage.write(assessment, command, copy, out);
  }

  /** Returns the paper's Figure 1 as SVG: a panel for each selected π, under a caption. */
  public static Content ratioPlot(List<MseRatios> panels, String caption) {
    return out -> RatioPlot.write(panels, caption, out);
  }

  /**
   * Returns the reply to a question as JSON.
   *
   * @since 1.2
   */
  public static Content reply(Reply reply) {
    return out -> AnswerJson.write(reply, out);
  }

  /**
   * Returns what bears on an answer as JSON.
   *
   * @since 1.3
   */
  public static Content sensitivity(Sensitivity sensitivity) {
    return out -> SensitivityJson.write(sensitivity, out);
  }

  /**
   * Returns the result of a validation as JSON.
   *
   * @since 1.2
   */
  public static Content assessment(Assessment assessment) {
    return out -> AssessmentJson.write(assessment, out);
  }

  /**
   * Returns a self-contained HTML page about a validation. The command and the reading are as for a
   * fit's report.
   *
   * @since 1.2
   */
  public static Content assessmentReport(
      Assessment assessment, String command, List<String> reading) {
    return page(assessment, command, remarks(reading, assessment.warnings()));
  }

  /**
   * Returns the evidence for a network's arcs as JSON.
   *
   * @since 1.3
   */
  public static Content arcs(ArcEvidence evidence) {
    return out -> ArcsJson.write(evidence, out);
  }
}

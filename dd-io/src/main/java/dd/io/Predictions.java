package dd.io;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import dd.io.cases.meaning.Findings;
import dd.io.results.CsvWriters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Function;

/**
 * Predicts cases as they are read, in memory that does not grow.
 *
 * @since 1.3
 */
public final class Predictions {
  /** The cells of the cases and of their results that are held at a time. */
  private static final int BATCH = 1 << 18;

  private final Network network;
  private final Function<Cases, Prediction> predictor;
  private final Writer out;
  private Cases.Builder batch;
  private long held;
  private long written;
  private long impossible;

  private Predictions(Network network, Function<Cases, Prediction> predictor, Writer out) {
    this.network = network;
    this.predictor = predictor;
    this.out = out;
    batch = Cases.builder(network);
  }

  /**
   * Returns the file that {@link Documents#prediction} gives for all of a reader's cases. They are
   * read as it is written, and a row of empty cells keeps its place.
   *
   * @param predictor predicts the target in some of the cases, as {@code Answers.predict} does
   */
  public static Content csv(
      DataReader reader, Network network, String target, Function<Cases, Prediction> predictor) {
    int width = network.size() + 8 * network.variable(network.indexOf(target)).states().size();
    return out ->
        DataPass.run(
            reader.withTarget(target),
            network,
            false,
            pass -> {
              Predictions all = new Predictions(pass.network(), predictor, out);
              pass.read(block -> all.add(block, width));
              all.flush();
              all.report(target, pass.findings);
              return all;
            });
  }

  private void add(CaseBlock block, int width) {
    for (int i = 0; i < block.size(); i++) {
      batch.add(block.states(i), 1);
      if (++held * width >= BATCH) {
        flush();
      }
    }
  }

  private void flush() {
    Prediction prediction = predictor.apply(batch.build());
    try {
      CsvWriters.prediction(prediction, written, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    written += prediction.size();
    impossible += prediction.impossibleCases();
    batch = Cases.builder(network);
    held = 0;
  }

  private void report(String target, Findings findings) {
    findings.add(
        Remark.note(
            "summary",
            "Predicted "
                + Text.quote(target)
                + " for "
                + Text.count((double) written, "case")
                + "."));
    if (impossible > 0) {
      findings.add(
          Remark.warning(
              "impossible-cases",
              "the network holds "
                  + Text.count((double) impossible, "case")
                  + " to be impossible; their probabilities are left empty"));
    }
  }
}

package dd.io.results;

import dd.core.Remark;
import dd.core.inference.Scorer;
import dd.core.network.Network;
import dd.core.support.CaseBlock;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Scores cases as they are read, and writes a line for each. */
public final class ScoreCsv {
  private static final List<String> COLUMNS =
      List.of("case", "log_probability", "variable", "state", "probability", "expected");
  private static final int SLICE = 2_000;

  private final Scorer scorer;
  private final int threads;
  private final Writer out;

  /** Each name as a field. */
  private final Map<String, String> fields = new HashMap<>();

  private long cases;
  private long impossible;
  private double sum;

  private record Slice(String lines, long impossible, double sum) {}

  /** Writes the header. */
  public ScoreCsv(Network network, int threads, Writer out) throws IOException {
    scorer = Scorer.of(network);
    this.threads = threads;
    this.out = out;
    network.variables().stream()
        .flatMap(variable -> Stream.concat(Stream.of(variable.name()), variable.states().stream()))
        .forEach(name -> fields.computeIfAbsent(name, CsvWriters::field));
    out.write(String.join(",", COLUMNS) + "\n");
  }

  /** Takes the next cases. */
  public void add(CaseBlock block) {
    for (Slice slice :
        Parallel.map(threads, (block.size() + SLICE - 1) / SLICE, i -> slice(block, i * SLICE))) {
      impossible += slice.impossible;
      sum += slice.sum;
      try {
        out.write(slice.lines);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    cases += block.size();
  }

  private Slice slice(CaseBlock block, int first) {
    StringBuilder lines = new StringBuilder();
    long zeros = 0;
    double logs = 0;
    for (int i = first; i < Math.min(block.size(), first + SLICE); i++) {
      Scorer.Score score = scorer.score(block.states(i));
      boolean zero = Double.isInfinite(score.logProbability());
      zeros += zero ? 1 : 0;
      logs += zero ? 0 : score.logProbability();
      lines
          .append(cases + i + 1)
          .append(',')
          .append(zero ? "-Inf" : Numbers.format(score.logProbability()))
          .append(',');
      Scorer.Surprise cell = score.surprise().orElse(null);
      if (cell == null) {
        lines.append(",,,\n");
      } else {
        lines
            .append(fields.get(cell.variable()))
            .append(',')
            .append(fields.get(cell.state()))
            .append(',')
            .append(Numbers.format(cell.probability()))
            .append(',')
            .append(fields.get(cell.expected()))
            .append('\n');
      }
    }
    return new Slice(lines.toString(), zeros, logs);
  }

  /** Sums up. */
  public void report(Remark.Listener notes, Remark.Listener warnings) {
    notes.hear(
        Remark.note(
            "scores",
            "Scored "
                + Text.count((double) cases, "case")
                + (cases == impossible
                    ? "."
                    : "; the mean log-probability"
                        + (impossible > 0 ? " of the possible ones" : "")
                        + " is "
                        + Text.fixed(sum / (cases - impossible), 4)
                        + ".")));
    if (impossible > 0) {
      warnings.hear(
          Remark.warning(
              "impossible-cases",
              "the network holds "
                  + Text.count((double) impossible, "case")
                  + " to be impossible, with the log-probability -Inf"));
    }
  }
}

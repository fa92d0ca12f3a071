package dd.app.view;

import dd.core.support.Text;
import dd.io.Content;
import dd.prior.result.Assessment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The result of a validation, for reading. */
public final class AssessmentView {
  /** A target with more states has its calibration in the JSON and the report alone. */
  private static final int MOST_CALIBRATED = 6;

  private AssessmentView() {}

  /** Returns each target's scores, confusion matrix and calibration. */
  public static Content of(Assessment assessment, Console console) {
    return out -> {
      for (Assessment.Target target : assessment.targets()) {
        out.write(
            console.heading(
                target.name()
                    + ": "
                    + Text.count(target.cases(), "case")
                    + (assessment.folds() == 0
                        ? ", under the network's own tables"
                        : ", held out in " + assessment.folds() + " folds")));
        scores(target).write(out);
        out.write(
            "\n" + console.heading("Cases by true state, down, and most probable state, across"));
        confusion(target.states()).write(out);
        if (target.states().size() <= MOST_CALIBRATED) {
          out.write("\n" + console.heading("Calibration"));
          calibration(target.states()).write(out);
        }
        out.write("\n");
      }
      out.write(
          "'overall shares' is the score of always predicting those. s.e.: standard error.\n");
    };
  }

  /** Of two states the first is the mirror image of the second, and is left out. */
  private static List<Assessment.State> distinct(List<Assessment.State> states) {
    return states.subList(states.size() == 2 ? 1 : 0, states.size());
  }

  private static TextTable scores(Assessment.Target target) {
    List<List<String>> lines =
        new ArrayList<>(
            List.of(
                line("error rate", target.error()),
                line("log-loss", target.logLoss()),
                line("Brier score", target.brier())));
    distinct(target.states())
        .forEach(state -> lines.add(line("AUC of " + state.name(), state.auc())));
    return new TextTable(
        List.of("", "score", "s.e.", "overall shares"), 1, lines.size(), lines::get);
  }

  private static List<String> line(String name, Assessment.Measure measure) {
    return List.of(
        name,
        AnalysisView.figure(measure.value(), 4),
        AnalysisView.figure(measure.standardError(), 4),
        AnalysisView.figure(measure.baseline(), 4));
  }

  private static TextTable confusion(List<Assessment.State> states) {
    return new TextTable(
        Stream.concat(Stream.of(""), states.stream().map(Assessment.State::name)).toList(),
        1,
        states.size(),
        x ->
            Stream.concat(
                    Stream.of(states.get(x).name()),
                    states.get(x).predictedAs().stream().map(Text::number))
                .toList());
  }

  private static TextTable calibration(List<Assessment.State> states) {
    List<List<String>> lines =
        distinct(states).stream()
            .flatMap(
                state ->
                    state.calibration().stream()
                        .map(
                            bin ->
                                List.of(
                                    state.name(),
                                    Text.number(bin.cases()),
                                    Text.probability(bin.predicted()),
                                    Text.probability(bin.observed()),
                                    Text.fixed(bin.standardError(), 3))))
            .toList();
    return new TextTable(
        List.of("state", "cases", "predicted", "observed", "s.e."), 1, lines.size(), lines::get);
  }
}

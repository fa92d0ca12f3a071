package dd.io.results;

import dd.io.saved.JsonOut;
import dd.prior.result.Assessment;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The result of a validation. Every list by state is in the order of the target's states. */
public final class AssessmentJson {
  private AssessmentJson() {}

  /** Writes it. */
  public static void write(Assessment assessment, Writer out) throws IOException {
    JsonOut json =
        new JsonOut(out)
            .object(true)
            .field("cases", assessment.cases())
            .field("folds", assessment.folds())
            .key("targets")
            .list(true);
    for (Assessment.Target target : assessment.targets()) {
      json.object(true)
          .field("name", target.name())
          .key("states")
          .texts(target.states().stream().map(Assessment.State::name).toList())
          .field("cases", target.cases());
      lists(target, Assessment.State::predictedAs, json.key("confusion"));
      measures(target, Assessment.Measure::value, json);
      measures(target, Assessment.Measure::standardError, json.key("standard_errors").object(false))
          .end();
      measures(target, Assessment.Measure::baseline, json.key("baseline").object(false)).end();
      json.key("calibration").list(true);
      for (Assessment.State state : target.states()) {
        json.list(true);
        for (Assessment.Bin bin : state.calibration()) {
          json.object(false)
              .field("cases", bin.cases())
              .field("predicted", bin.predicted())
              .field("observed", bin.observed())
              .field("standard_error", bin.standardError())
              .end();
        }
        json.end();
      }
      lists(target, Assessment.State::roc, json.end().key("roc")).end();
    }
    json.end().end();
  }

  private static JsonOut measures(
      Assessment.Target target, ToDoubleFunction<Assessment.Measure> part, JsonOut json)
      throws IOException {
    return json.field("error", part.applyAsDouble(target.error()))
        .field("log_loss", part.applyAsDouble(target.logLoss()))
        .field("brier", part.applyAsDouble(target.brier()))
        .key("auc")
        .numbers(target.states().stream().map(Assessment.State::auc).mapToDouble(part).toArray());
  }

  private static JsonOut lists(
      Assessment.Target target, Function<Assessment.State, List<Double>> part, JsonOut json)
      throws IOException {
    json.list(true);
    for (Assessment.State state : target.states()) {
      json.numbers(part.apply(state).stream().mapToDouble(Double::doubleValue).toArray());
    }
    return json.end();
  }
}

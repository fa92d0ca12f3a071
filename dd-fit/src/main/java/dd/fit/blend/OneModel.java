package dd.fit.blend;

import dd.fit.dirichlet.RowPriors;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Task;
import dd.fit.model.Family;
import dd.prior.Adjustment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fits one model to every table that it can take, and leaves the others to another estimator. */
public record OneModel(Family family, Estimator otherwise) implements Estimator {
  @Override
  public Adjustment adjustment() {
    return otherwise.adjustment();
  }

  @Override
  public Choice choose(Task task) {
    RowPriors rowPriors = RowPriors.of(task.open().stream().map(OpenPrior::counts).toList());
    List<OpenPrior> left =
        task.open().stream()
            .filter(table -> !Blending.isModelled(table) || !family.takes(table.counts()))
            .toList();
    Map<String, Integer> places = new HashMap<>();
    left.forEach(table -> places.put(table.name(), places.size()));
    Choice others =
        otherwise.choose(
            new Task(
                left, task.settings(), task.tables(), task.hasGaps(), task.cases(), task.others()));
    return new Choice(
        t -> {
          OpenPrior table = task.open().get(t);
          Integer place = places.get(table.name());
          return place != null
              ? others.tables().apply(place)
              : task.tables().fit(family.choose(table.counts(), rowPriors), table.counts());
        },
        "the " + family + " model, fitted to each table with parents",
        () -> Blending.tooLarge(task, family).stream().toList());
  }
}

package dd.fit.blend;

import dd.core.data.Counts;
import dd.fit.dirichlet.NetworkRows;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenTable;
import dd.fit.model.ModelFamily;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fits one model to every table that it can take, and leaves the others to another estimator. */
public record OneModel(ModelFamily family, Estimator otherwise) implements Estimator {
  /** The tables without parents are the other estimator's, and so are adjusted. */
  @Override
  public Set<FitOption> takes() {
    return Set.of(FitOption.ADJUSTMENT);
  }

  @Override
  public String summary() {
    return family.summary();
  }

  @Override
  public boolean isSlow(Counts counts) {
    return ModelFamily.isSlow(counts);
  }

  @Override
  public Adjustment adjustment() {
    return otherwise.adjustment();
  }

  @Override
  public Choice choose(Assignment assignment) {
    NetworkRows rowPriors =
        NetworkRows.of(assignment.open().stream().map(OpenTable::counts).toList());
    List<OpenTable> left =
        assignment.open().stream()
            .filter(table -> !Blending.isModelled(table) || !family.takes(table.counts()))
            .toList();
    Map<String, Integer> places = new HashMap<>();
    left.forEach(table -> places.put(table.name(), places.size()));
    Choice others = otherwise.choose(assignment.withOpen(left));
    return new Choice(
        t -> {
          OpenTable table = assignment.open().get(t);
          Integer place = places.get(table.name());
          return place != null
              ? others.tables().apply(place)
              : assignment
                  .tableFitter()
                  .fit(family.choose(table.counts(), rowPriors), table.counts());
        },
        "the " + family + " model, fitted to each table with parents",
        () -> Blending.tooLarge(assignment, family).stream().toList());
  }
}

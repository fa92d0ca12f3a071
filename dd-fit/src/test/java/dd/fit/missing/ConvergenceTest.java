package dd.fit.missing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.fit.Fitter;
import dd.fit.Simulations;
import dd.fit.estimator.Workers;
import dd.fit.posterior.PinnedPosterior;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
  @Test
  void tablesThatNeverSettleGetAWarning() {
    Cases cases = Simulations.incomplete(Simulations.fan(1, 2, Pi.COMPROMISE, 1), 100, 0.3, 1);
    SplittableRandom random = new SplittableRandom(1);

    ExpectationMaximisation em =
        new ExpectationMaximisation(cases, null, new Workers(1, Progress.NONE), 1);
    em.run(
        Fitter.auto().fit(cases).tables(),
        (v, expected, information) ->
            new PinnedPosterior(
                MddPrior.flat(expected.shape(), Pi.INDEPENDENT).draw(random),
                cases.count().table(v)));
    List<Remark> remarks = new ArrayList<>();

    em.report(Set.of(), remarks);
    List<String> notes = Remark.texts(remarks, Remark.Severity.NOTE);
    List<String> warnings = Remark.texts(remarks, Remark.Severity.WARNING);
    assertEquals(List.of(), notes);
    assertTrue(warnings.get(0).startsWith("EM had not converged after 200 rounds"));
  }
}

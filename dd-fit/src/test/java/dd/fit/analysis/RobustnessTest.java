package dd.fit.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Progress;
import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.RowWeights;
import dd.core.network.Shape;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.MseRatios;
import org.junit.jupiter.api.Test;

class RobustnessTest {
  /** The caption of the paper's Figure 1. */
  @Test
  void independentRowsCostTenTimesWhenRowsAreEqual() {
    Robustness robustness = Robustness.of(Robustness.evenDesign(4, 2, 3), 2, Correlation.PUBLISHED);
    MseRatios ratios = robustness.ratios(Pi.INDEPENDENT);
    assertEquals(10.0, ratios.worst(), 1e-9);
    assertEquals(Pi.symmetric(1, 0, 0), ratios.worstTruth());
    assertTrue(
        robustness.minimax(2, Progress.NONE).worst() <= robustness.ratios(Pi.COMPROMISE).worst());
  }

  /** The reference is aᵀBa with B from (17), row by row, on an uneven design. */
  @Test
  void agreesWithEquationEighteen() {
    TableCounts design = TableCounts.of(Shape.of(2, 3, 2), 1, 2, 0, 0, 5, 4, 1, 0, 0, 0, 20, 1);
    MseRatios ratios = Robustness.of(design, 2, Correlation.QUADRATIC).ratios(Pi.COMPROMISE);
    PriorMoments selected =
        MddPrior.flat(design.shape(), Pi.COMPROMISE).moments(Correlation.QUADRATIC);
    for (int t = 0; t < ratios.truths().size(); t += 5) {
      PriorMoments truth =
          MddPrior.flat(design.shape(), ratios.truths().get(t)).moments(Correlation.QUADRATIC);
      double mse = 0;
      double least = 0;
      for (int f = 0; f < 6; f++) {
        RowWeights a = RowWeights.optimal(selected, design, f);
        mse += truth.covariance(f, f);
        for (int g : design.observedRows()) {
          mse +=
              a.onRow(g)
                  * (a.onRow(g) * 2 * truth.covariance(g, g) / design.rowCount(g)
                      - 2 * truth.covariance(f, g));
          for (int h : design.observedRows()) {
            mse += a.onRow(g) * a.onRow(h) * truth.covariance(g, h);
          }
        }
        least += RowWeights.optimal(truth, design, f).mse();
      }
      assertEquals(mse / least, ratios.ratios().get(t), 1e-9);
    }
  }
}

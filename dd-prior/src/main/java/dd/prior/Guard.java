package dd.prior;

import dd.core.support.Require;
import java.util.List;
import java.util.Objects;

/**
 * The outlier model, which lets any row be unlike the others. With some prior probability a row is
 * an outlier, and borrows nothing. So its estimate weighs the two possibilities by how well each
 * predicts its counts. Only {@link Adjustment#SMOOTH} uses it. Immutable.
 *
 * @param chance the prior probability ε that a row is an outlier
 * @param own the prior of an outlier row. Under an {@link ExpertPrior} an outlier keeps the
 *     expert's row instead
 * @param apart the excluded rows, from which no other borrows, in rising order
 * @param rates one for each state, to which the prior of such a row leans: they are the mean of its
 *     components without a peak, and the chance of each state being the peak of the others. None
 *     stands for equal rates; since 1.2
 * @param refutation under an {@link ExpertPrior}, the prior probability that the expert is simply
 *     wrong in a row. Such a row keeps the expert's means, at the strength {@link #REFUTED_WORTH};
 *     since 1.3
 * @since 1.1
 */
public record Guard(
    double chance, RowPrior own, List<Integer> apart, List<Double> rates, double refutation) {
  /**
   * The strength, in cases, of an expert's row that is wrong.
   *
   * @since 1.3
   */
  public static final double REFUTED_WORTH = 2;

  /** Checks the chance and the rates, and sorts the rows. */
  public Guard {
    Require.within("the chance of a row being its own", chance, 0, 1);
    Require.within("the chance of an expert's row being wrong", refutation, 0, 1);
    Objects.requireNonNull(own, "own");
    apart = apart.stream().distinct().sorted().toList();
    rates = List.copyOf(rates);
    if (!rates.isEmpty()) {
      Require.distribution(
          "the rates",
          rates.stream().mapToDouble(rate -> Require.positive("a rate", rate)).toArray());
    }
  }

  /** Creates an outlier model in which an expert is never wrong. */
  public Guard(double chance, RowPrior own, List<Integer> apart, List<Double> rates) {
    this(chance, own, apart, rates, 0);
  }

  /** Creates an outlier model that favours no state. */
  public Guard(double chance, RowPrior own, List<Integer> apart) {
    this(chance, own, apart, List.of());
  }
}

package dd.fit;

import dd.fit.auto.Auto;
import dd.fit.blend.Blending;
import dd.fit.blend.OneModel;
import dd.fit.estimator.Estimator;
import dd.fit.model.Family;
import dd.fit.paper.CrossValidation;
import dd.fit.paper.FlatPrior;
import dd.fit.paper.IndependentRows;
import java.util.Locale;

/** The ways to fit a network's tables. */
public enum Method {
  /** Fits α, μ and a share for each parent to every table, and averages over their uncertainty. */
  AUTO,
  /** The optimal linear estimator under the flat prior, with π = (0.25, 0.5, 0.25). */
  OL,
  /** The same, with one π for the network from the paper's empirical Bayes regression. */
  EB,
  /** The same, with one π and one α per state for the network from cross-validation. */
  CV,
  /** Independent rows, with an equivalent sample size spread evenly over each table's cells. */
  BDEU,
  /** Independent rows, with one case added to each cell. */
  K2,
  /** The sample proportions. A row without cases is uniform. */
  MLE,
  /**
   * A multinomial logit, with effects for the parents, their pairs and each row.
   *
   * @since 1.1
   */
  LOGISTIC,
  /**
   * A leaky noisy-OR, or noisy-MAX above two states.
   *
   * @since 1.1
   */
  NOISY_OR,
  /**
   * The average over all decision trees on the parents.
   *
   * @since 1.1
   */
  TREE,
  /**
   * {@link #AUTO} and the three models, weighed for each table by cross-validation.
   *
   * @since 1.1
   */
  BLEND;

  Estimator estimator() {
    return switch (this) {
      case AUTO -> new Auto();
      case OL -> FlatPrior.COMPROMISE;
      case EB -> FlatPrior.EMPIRICAL_BAYES;
      case CV -> new CrossValidation();
      case BDEU -> IndependentRows.BDEU;
      case K2 -> IndependentRows.K2;
      case MLE -> IndependentRows.MLE;
      case LOGISTIC -> new OneModel(Family.LOGISTIC, new Auto());
      case NOISY_OR -> new OneModel(Family.NOISY_OR, new Auto());
      case TREE -> new OneModel(Family.TREE, new Auto());
      case BLEND -> new Blending(new Auto());
    };
  }

  /**
   * Returns whether rows share evidence through a DD prior alone, and so whether α, π and an update
   * apply.
   */
  public boolean sharesEvidence() {
    return this == AUTO || this == OL || this == EB || this == CV;
  }

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

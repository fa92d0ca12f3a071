package dd.fit;

import dd.core.data.Counts;
import dd.fit.auto.Auto;
import dd.fit.blend.Blending;
import dd.fit.blend.OneModel;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.Options;
import dd.fit.model.ModelFamily;
import dd.fit.option.FitOption;
import dd.fit.paper.CrossValidation;
import dd.fit.paper.EmpiricalBayes;
import dd.fit.paper.FlatPrior;
import dd.fit.paper.IndependentRows;
import java.util.Locale;
import java.util.function.Function;

/** The ways to fit a network's tables. */
public enum Method {
  /** Fits α, μ and a share for each parent to every table, and averages over their uncertainty. */
  AUTO(Auto::new),
  /** The optimal linear estimator under the flat prior, with π = (0.25, 0.5, 0.25). */
  OL(FlatPrior::new),
  /** The same, with one π for the network from the paper's empirical Bayes regression. */
  EB(EmpiricalBayes::new),
  /** The same, with one π and one α per state for the network from cross-validation. */
  CV(CrossValidation::new),
  /** Independent rows, with an equivalent sample size spread evenly over each table's cells. */
  BDEU(options -> new IndependentRows.Bdeu(options.ess())),
  /** Independent rows, with one case added to each cell. */
  K2(options -> new IndependentRows.K2()),
  /** The sample proportions. A row without cases is uniform. */
  MLE(options -> new IndependentRows.Mle()),
  /**
   * A multinomial logit, with effects for the parents, their pairs and each row.
   *
   * @since 1.1
   */
  LOGISTIC(options -> new OneModel(ModelFamily.LOGISTIC, new Auto(options))),
  /**
   * A leaky noisy-OR, or noisy-MAX above two states.
   *
   * @since 1.1
   */
  NOISY_OR(options -> new OneModel(ModelFamily.NOISY_OR, new Auto(options))),
  /**
   * The average over all decision trees on the parents.
   *
   * @since 1.1
   */
  TREE(options -> new OneModel(ModelFamily.TREE, new Auto(options))),
  /**
   * {@link #AUTO} and the three models, weighed for each table by cross-validation.
   *
   * @since 1.1
   */
  BLEND(options -> new Blending(new Auto(options), options.folds()));

  @SuppressWarnings("ImmutableEnumChecker") // Each is a function without state.
  private final Function<Options, Estimator> factory;

  Method(Function<Options, Estimator> factory) {
    this.factory = factory;
  }

  Estimator estimator(Options options) {
    return factory.apply(options);
  }

  /**
   * Returns whether an option has an effect under this method.
   *
   * @since 1.2
   */
  public boolean takes(FitOption option) {
    return estimator(Options.NONE).takes().contains(option);
  }

  /**
   * Returns what the method does, as a short phrase.
   *
   * @since 1.2
   */
  public String summary() {
    return estimator(Options.NONE).summary();
  }

  /**
   * Returns whether a fit of some counts would take more than a few seconds, and far longer than
   * the default's.
   *
   * @since 1.2
   */
  public boolean isSlow(Counts counts) {
    return estimator(Options.NONE).isSlow(counts);
  }

  /**
   * Returns whether rows share evidence through a DD prior alone, and so whether α, π and an update
   * apply.
   */
  public boolean sharesEvidence() {
    return takes(FitOption.PI);
  }

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

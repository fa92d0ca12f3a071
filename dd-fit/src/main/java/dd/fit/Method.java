package dd.fit;

import java.util.Locale;

/** The ways to choose the priors of a network's tables. */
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
  MLE;

  /** Returns whether rows share evidence, and so whether α, π and an update apply. */
  public boolean sharesEvidence() {
    return this == AUTO || this == OL || this == EB || this == CV;
  }

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

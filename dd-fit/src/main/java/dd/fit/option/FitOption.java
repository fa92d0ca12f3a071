package dd.fit.option;

/**
 * An option of a fit that only some methods take. {@code Method.takes} says which.
 *
 * @since 1.2
 */
public enum FitOption {
  /** A fixed α. */
  ALPHA("withAlpha"),
  /** A fixed π. */
  PI("withPi"),
  /** BDeu's equivalent sample size. */
  ESS("withEss"),
  /** An update of the network's own tables, with a given strength. */
  UPDATE("withUpdate"),
  /** An update whose strength the data finds. */
  AUTOMATIC_UPDATE("withAutomaticUpdate"),
  /** The correlation mode. */
  CORRELATION("withCorrelation"),
  /** The adjustment of a linear estimate. */
  ADJUSTMENT("withAdjustment"),
  /** What cross-validation minimises. */
  LOSS("withLoss"),
  /** The number of folds. */
  FOLDS("withFolds"),
  /** The seed that deals folds. */
  SEED("withSeed");

  private final String setter;

  FitOption(String setter) {
    this.setter = setter;
  }

  /** Returns the name of the fitter's method that sets it, as messages give it. */
  public String setter() {
    return setter;
  }
}

package dd.prior;

/** What to do about the negative entries that a linear estimate can have. */
public enum Adjustment {
  /**
   * Repairs the centre c that the other rows give a row: with e = 0.3 μ<sub>x</sub> v<sub>f</sub>,
   * it takes (c + √(c² + 4e²))/2 and normalises. No entry is zero unless its prior mean is.
   */
  SMOOTH,

  /** The paper's remedy: moves entries into [0, 1]; then normalises the row. */
  CLIP,

  /** Leaves the linear estimate as it is. */
  NONE
}

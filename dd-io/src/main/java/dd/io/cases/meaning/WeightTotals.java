package dd.io.cases.meaning;

import dd.core.Remark;
import dd.core.support.CaseBlock;
import dd.core.support.Text;

/**
 * Sums the weights of cases, for Kish's effective size and to notice survey weights that were given
 * as counts.
 */
public final class WeightTotals {
  private double sum;
  private double squares;
  private long lines;
  private boolean fractions;

  /** Takes some cases. */
  public void add(CaseBlock block) {
    double[] weights = block.weights();
    for (int i = 0; i < block.size(); i++) {
      sum += weights[i];
      squares += weights[i] * weights[i];
      fractions |= weights[i] != (long) weights[i];
    }
    lines += block.size();
  }

  /** Says what the weights came to. */
  public void report(ReadOptions rules, Findings findings) {
    if (rules.sampled) {
      findings.add(
          Remark.note(
              "effective-size",
              "By their sampling weights, the "
                  + Text.count((double) lines, "line")
                  + " are worth "
                  + Text.count(squares == 0 ? 0 : sum * sum / squares, "case")
                  + " in all; each row of a table has its own worth."));
    } else if (fractions && rules.weight != null) {
      findings.add(
          Remark.warning(
                  "fractional-weights",
                  "the weights in "
                      + Text.quote(rules.weight)
                      + " have fractions, and were taken as numbers of cases")
              .remedy("if they are survey weights, use {withSamplingWeight}"));
    }
  }
}

package dd.core.elimination;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function of some hidden variables, the first fastest. An entry is its value times {@link
 * #SMALL} to the power of its scale, so that nothing underflows and no logarithm is needed.
 */
final class Factor {
  static final double SMALL = 0x1p-300;

  /** The variables, by their turns. */
  final int[] scope;

  /** The turn of the bucket that takes it, and its place among that bucket's members. */
  int bucket;

  int member;

  final double[] values;

  /** Null while every scale is zero, as it nearly always is. */
  int @Nullable [] scales;

  /** The probability of each entry given the evidence, once that has been asked for. */
  double[] posterior = {};

  Factor(int[] scope, int entries) {
    this.scope = scope;
    values = new double[entries];
  }

  int scale(int entry) {
    return scales == null ? 0 : scales[entry];
  }

  void addScale(int entry, int more) {
    if (more != 0) {
      scales = scales == null ? new int[values.length] : scales;
      scales[entry] += more;
    }
  }

  /** Returns an entry's value at a scale that is no greater than its own. */
  double at(int entry, int scale) {
    return scales == null || values[entry] == 0
        ? values[entry]
        : Math.scalb(values[entry], -300 * (scales[entry] - scale));
  }

  /** Multiplies each entry by the one at its place in another factor. */
  void multiply(Factor other, int base, int[] places) {
    double[] factors = other.values;
    for (int i = 0; i < places.length; i++) {
      double factor = factors[base + places[i]];
      double product = values[i] * factor;
      if (product < SMALL && factor > 0 && values[i] > 0) {
        product = values[i] / SMALL * factor;
        for (addScale(i, 1); product < SMALL; addScale(i, 1)) {
          product /= SMALL;
        }
      }
      values[i] = product;
    }
    for (int i = 0; other.scales != null && i < places.length; i++) {
      addScale(i, other.scales[base + places[i]]);
    }
  }

  /** Returns the scale of the largest of a run of entries. */
  int leastScale(int from, int count) {
    int least = Integer.MAX_VALUE;
    for (int i = from; scales != null && i < from + count; i++) {
      least = values[i] > 0 ? Math.min(least, scales[i]) : least;
    }
    return least == Integer.MAX_VALUE ? 0 : least;
  }

  void clearPosterior() {
    if (posterior.length == 0) {
      posterior = new double[values.length];
    } else {
      Arrays.fill(posterior, 0);
    }
  }
}

package dd.core.elimination;

import dd.core.support.Progressing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The factors that meet when one variable is summed out, and the message that this leaves. Their
 * product is made a block at a time, so that a vast one takes no room.
 */
final class Bucket {
  private static final int BLOCK = 512;

  final Factor message;
  private final Factor[] members;
  private final Factor product;
  private final int states;

  /**
   * By member: its entry for each entry of a block, and its stride for each variable outside one.
   */
  private final int[][] places;

  private final int[][] outerStrides;
  private final int[] outerSizes;
  private final int[] bases;
  private final int blocks;

  /** Takes the factors whose first variable to go is the same, and the number of states by turn. */
  Bucket(List<Factor> factors, int[] sizes) {
    members = factors.toArray(new Factor[0]);
    BitSet all = new BitSet();
    for (Factor member : members) {
      for (int turn : member.scope) {
        all.set(turn);
      }
    }
    int[] joint = new int[all.cardinality()];
    for (int i = 0, turn = -1; i < joint.length; i++) {
      turn = all.nextSetBit(turn + 1);
      joint[i] = turn;
    }
    states = sizes[joint[0]];
    int inner = 1;
    int block = states;
    while (inner < joint.length && (long) block * sizes[joint[inner]] <= BLOCK) {
      block *= sizes[joint[inner++]];
    }
    outerSizes = new int[joint.length - inner];
    int count = 1;
    for (int i = 0; i < outerSizes.length; i++) {
      outerSizes[i] = sizes[joint[inner + i]];
      count *= outerSizes[i];
    }
    blocks = count;
    product = new Factor(Arrays.copyOf(joint, inner), block);
    message = new Factor(Arrays.copyOfRange(joint, 1, joint.length), block / states * blocks);
    places = new int[members.length][];
    outerStrides = new int[members.length][];
    bases = new int[members.length];
    for (int j = 0; j < members.length; j++) {
      int[] strides = new int[joint.length];
      int[] scope = members[j].scope;
      for (int i = 0, stride = 1; i < scope.length; stride *= sizes[scope[i++]]) {
        strides[Arrays.binarySearch(joint, scope[i])] = stride;
      }
      places[j] = EliminationPlan.places(product.scope, strides, sizes);
      outerStrides[j] = Arrays.copyOfRange(strides, inner, joint.length);
    }
  }

  private void multiply(int block) {
    Arrays.fill(bases, 0);
    for (int i = 0, rest = block; rest > 0; rest /= outerSizes[i++]) {
      for (int j = 0; j < members.length; j++) {
        bases[j] += rest % outerSizes[i] * outerStrides[j][i];
      }
    }
    Arrays.fill(product.values, 1);
    product.scales = null;
    for (int j = 0; j < members.length; j++) {
      product.multiply(members[j], bases[j], places[j]);
    }
  }

  void sumOut() {
    message.scales = null;
    for (int block = 0, entry = 0; block < blocks; block++) {
      Progressing.tick(block);
      multiply(block);
      for (int first = 0; first < product.values.length; first += states, entry++) {
        int scale = product.leastScale(first, states);
        double sum = 0;
        for (int i = first; i < first + states; i++) {
          sum += product.at(i, scale);
        }
        message.values[entry] = sum;
        message.addScale(entry, scale);
      }
    }
  }

  /** Passes the posterior of the message back to the members. */
  void distribute() {
    for (Factor member : members) {
      member.clearPosterior();
    }
    double[] joint = product.values;
    for (int block = 0, entry = 0; block < blocks; block++) {
      Progressing.tick(block);
      // A single block is still at hand from the way up.
      if (blocks > 1) {
        multiply(block);
      }
      for (int first = 0; first < joint.length; first += states, entry++) {
        double mass = message.scope.length == 0 ? 1 : message.posterior[entry];
        double factor = mass == 0 ? 0 : mass / message.values[entry];
        for (int i = first; i < first + states; i++) {
          joint[i] = factor * product.at(i, message.scale(entry));
        }
      }
      for (int j = 0; j < members.length; j++) {
        double[] posterior = members[j].posterior;
        for (int i = 0; i < joint.length; i++) {
          posterior[bases[j] + places[j][i]] += joint[i];
        }
      }
    }
  }

  /**
   * Multiplies a ratio for each entry of a member into one for each entry of the product.
   *
   * @return false if the product is not at hand, or a ratio has left the range that is safe
   */
  boolean weigh(double[] ratios, int member, double[] own) {
    boolean safe = blocks == 1;
    for (int i = 0; safe && i < ratios.length; i++) {
      ratios[i] *= own[places[member][i]];
      safe = ratios[i] == 0 || (ratios[i] > Factor.SMALL && ratios[i] < 1 / Factor.SMALL);
    }
    return safe;
  }

  /** Returns a ratio of one for each entry of the product. */
  double[] ones() {
    double[] ones = new double[product.values.length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /**
   * Returns the posterior mean of some ratios, given each entry of the message or else given none.
   */
  double[] mean(double[] ratios, boolean byEntry) {
    int run = byEntry ? states : ratios.length;
    double[] means = new double[ratios.length / run];
    for (int entry = 0; entry < means.length; entry++) {
      double mass = 0;
      for (int i = entry * run; i < (entry + 1) * run; i++) {
        mass += product.values[i];
        means[entry] += product.values[i] * ratios[i];
      }
      means[entry] = mass == 0 ? 0 : means[entry] / mass;
    }
    return means;
  }
}

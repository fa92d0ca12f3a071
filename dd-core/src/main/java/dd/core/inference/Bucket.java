package dd.core.inference;

import dd.core.support.Progressing;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The factors that meet when one variable is summed out, and the message that this leaves. */
final class Bucket {
  private final int states;
  private final Factor[] factors;
  private final int[] own;
  private final int[] sizes;
  private final int[][] steps;
  private final Factor message;

  /** Sums the variable out of the product of the factors. */
  Bucket(int variable, List<Factor> members, int[] cardinalities) {
    states = cardinalities[variable];
    factors = members.toArray(new Factor[0]);
    Set<Integer> others = new TreeSet<>();
    own = new int[factors.length];
    for (int j = 0; j < factors.length; j++) {
      own[j] = factors[j].stride(variable);
      for (int other : factors[j].scope) {
        others.add(other);
      }
    }
    others.remove(variable);
    int[] scope = new int[others.size()];
    int[] strides = new int[scope.length];
    sizes = new int[scope.length];
    steps = new int[scope.length][factors.length];
    int entries = 1;
    int i = 0;
    for (int other : others) {
      scope[i] = other;
      sizes[i] = cardinalities[other];
      strides[i] = entries;
      entries *= sizes[i];
      for (int j = 0; j < factors.length; j++) {
        steps[i][j] = factors[j].stride(other);
      }
      i++;
    }
    message = new Factor(-1, new double[entries], 0, scope, strides);
    sumOut();
  }

  Factor message() {
    return message;
  }

  private void sumOut() {
    int[] places = start();
    int[] digits = new int[sizes.length];
    double[] joint = new double[states];
    for (int entry = 0; entry < message.logs.length; entry++) {
      Progressing.tick(entry);
      double largest = joint(places, joint);
      double sum = 0;
      for (int x = 0; x < states && largest > Double.NEGATIVE_INFINITY; x++) {
        sum += Math.exp(joint[x] - largest);
      }
      message.logs[entry] = largest + Math.log(sum);
      advance(digits, places);
    }
  }

  /** Passes the posterior of the message back to the factors, and reports that of table cells. */
  void distribute(Inference.CellVisitor visitor) {
    double[][] posteriors = new double[factors.length][];
    for (int j = 0; j < factors.length; j++) {
      posteriors[j] = new double[factors[j].logs.length];
    }
    int[] places = start();
    int[] digits = new int[sizes.length];
    double[] joint = new double[states];
    for (int entry = 0; entry < message.logs.length; entry++) {
      double mass = sizes.length == 0 ? 1 : message.posterior[entry];
      if (mass > 0) {
        joint(places, joint);
        for (int x = 0; x < states; x++) {
          double probability = mass * Math.exp(joint[x] - message.logs[entry]);
          for (int j = 0; j < factors.length; j++) {
            posteriors[j][places[j] + x * own[j]] += probability;
          }
        }
      }
      advance(digits, places);
    }
    for (int j = 0; j < factors.length; j++) {
      factors[j].posterior = posteriors[j];
      for (int cell = 0; factors[j].owner >= 0 && cell < posteriors[j].length; cell++) {
        if (posteriors[j][cell] > 0) {
          visitor.visit(factors[j].owner, cell, posteriors[j][cell]);
        }
      }
    }
  }

  private int[] start() {
    int[] places = new int[factors.length];
    for (int j = 0; j < places.length; j++) {
      places[j] = factors[j].offset;
    }
    return places;
  }

  /** Fills in the logarithm of the product for each state, and returns the largest. */
  private double joint(int[] places, double[] joint) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int x = 0; x < states; x++) {
      double sum = 0;
      for (int j = 0; j < factors.length; j++) {
        sum += factors[j].logs[places[j] + x * own[j]];
      }
      joint[x] = sum;
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  private void advance(int[] digits, int[] places) {
    for (int i = 0; i < digits.length; i++) {
      boolean carry = ++digits[i] == sizes[i];
      int distance = carry ? 1 - sizes[i] : 1;
      for (int j = 0; j < places.length; j++) {
        places[j] += distance * steps[i][j];
      }
      if (!carry) {
        return;
      }
      digits[i] = 0;
    }
  }
}

package dd.core.inference;

/**
 * Logarithms of a function of some unobserved variables, seen through strides, so that a table need
 * not be copied to fix its observed variables. Logarithms are what keeps inference from underflow.
 */
final class Factor {
  /** The variable whose table this is, or -1 for a message between buckets. */
  final int owner;

  final double[] logs;
  final int offset;
  final int[] scope;
  final int[] strides;

  /** For a message, the posterior probability of each of its entries, once that is known. */
  double[] posterior = new double[0];

  Factor(int owner, double[] logs, int offset, int[] scope, int[] strides) {
    this.owner = owner;
    this.logs = logs;
    this.offset = offset;
    this.scope = scope;
    this.strides = strides;
  }

  /** Returns the step in {@link #logs} for one state of a variable; zero outside the scope. */
  int stride(int variable) {
    for (int i = 0; i < scope.length; i++) {
      if (scope[i] == variable) {
        return strides[i];
      }
    }
    return 0;
  }
}

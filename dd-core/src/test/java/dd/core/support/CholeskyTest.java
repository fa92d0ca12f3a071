package dd.core.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

class CholeskyTest {
  /** The reference is ojalgo's general inverse. The sizes cross the panel and unrolling edges. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 31, 32, 33, 70, 131})
  void agreesWithOjalgo(int n) {
    Random random = new Random(n);
    R064Store root = R064Store.FACTORY.make(n, n + 3);
    IntStream.range(0, n * (n + 3)).forEach(cell -> root.set(cell, random.nextGaussian()));
    MatrixStore<Double> k = root.multiply(root.transpose());
    org.ojalgo.matrix.decomposition.LU<Double> lu = org.ojalgo.matrix.decomposition.LU.R064.make(k);
    assertTrue(lu.decompose(k));
    double[][] expected = lu.getInverse().toRawCopy2D();

    Cholesky factor = Cholesky.of(k.toRawCopy2D());
    double[][] inverse = factor.inverse();
    double[][] identity = new double[n][n];
    for (int i = 0; i < n; i++) {
      identity[i][i] = 1;
      assertArrayEquals(expected[i], inverse[i], 1e-9);
      assertArrayEquals(expected[i], factor.solve(identity[i]), 1e-9);
    }
    double[] diagonal = IntStream.range(0, n).mapToDouble(i -> expected[i][i]).toArray();
    assertArrayEquals(diagonal, factor.inverseDiagonal(), 1e-9);
    assertArrayEquals(diagonal, factor.quadraticForms(identity, n), 1e-9);
  }
}

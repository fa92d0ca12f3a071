package dd.prior.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BeliefsTest {
  private static final int STEPS = 4;
  private static final Shape STEP = Shape.of(3, 3);

  /** A chain whose steps all copy table 1. */
  private static Beliefs chain(double[] step) {
    List<Variable> variables = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (int t = 0; t <= STEPS; t++) {
      variables.add(
          Variable.of(
              "X" + t, List.of("a", "b", "c"), t == 0 ? List.of() : List.of("X" + (t - 1))));
      tables.add(t == 0 ? Table.of(Shape.of(3), 0.2, 0.3, 0.5) : Table.of(STEP, step));
    }
    return Beliefs.of(
            Network.of("", variables).withTables(tables),
            IntStream.rangeClosed(0, STEPS).map(t -> Math.min(t, 1)).toArray())
        .given(0, 1)
        .given(STEPS, 2);
  }

  /** The reference is a central difference, which moves mass between two cells of a row. */
  @Test
  void theCopiesOfATableAddTheirDerivatives() {
    double h = 1e-6;
    for (int seed = 0; seed < 5; seed++) {
      double[] step =
          MddPrior.uniform(STEP, 9, Pi.INDEPENDENT).draw(new SplittableRandom(seed)).toArray();
      CellUse.InTable use = chain(step).use().tables().get(1);
      for (int cell = 0; cell < step.length; cell++) {
        int other = cell / 3 * 3 + (cell + 1) % 3;
        double slope = 0;
        for (int side : new int[] {-1, 1}) {
          double[] moved = step.clone();
          moved[cell] += side * h;
          moved[other] -= side * h;
          slope += side * chain(moved).use().logProbability() / (2 * h);
        }
        assertEquals(slope, use.of(cell) / step[cell] - use.of(other) / step[other], 1e-6);
      }
    }
  }
}

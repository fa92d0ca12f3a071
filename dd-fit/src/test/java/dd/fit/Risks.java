package dd.fit;

import static dd.fit.Simulations.variable;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A binary X under even roots P0, P1 and so on, with a true risk in each row. */
public record Risks(Shape shape, double[] truth) {
  /** Takes the risk as a function of the parents' states. */
  public static Risks of(ToDoubleFunction<int[]> risk, int... sizes) {
    Shape shape = Shape.of(2, sizes);
    return new Risks(
        shape,
        IntStream.range(0, shape.rows())
            .mapToDouble(row -> risk.applyAsDouble(given(shape, row)))
            .toArray());
  }

  private static int[] given(Shape shape, int row) {
    return IntStream.range(0, shape.parents()).map(w -> shape.parentState(row, w)).toArray();
  }

  public static double expit(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** Returns the network, with an expert's risk for each row. */
  public Network network(IntToDoubleFunction expert) {
    List<Variable> variables = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (int w = 0; w < shape.parents(); w++) {
      int states = shape.parentStates(w);
      variables.add(variable("P" + w, states));
      tables.add(
          Table.of(
              Shape.of(states), DoubleStream.generate(() -> 1.0 / states).limit(states).toArray()));
    }
    variables.add(variable("X", 2, variables.stream().map(Variable::name).toArray(String[]::new)));
    tables.add(
        Table.of(
            shape,
            IntStream.range(0, shape.rows())
                .mapToDouble(expert)
                .flatMap(p -> DoubleStream.of(1 - p, p))
                .toArray()));
    return Network.of("risks", variables).withTables(tables);
  }

  /** Returns a case in a row. X comes last. */
  public int[] line(int row, int x) {
    int[] states = Arrays.copyOf(given(shape, row), shape.parents() + 1);
    states[shape.parents()] = x;
    return states;
  }

  /** Draws a case in a row. */
  public int[] draw(int row, RandomGenerator random) {
    return line(row, random.nextDouble() < truth[row] ? 1 : 0);
  }

  /** Draws cases into random rows. */
  public Cases draw(Network network, int size, RandomGenerator random) {
    Cases.Builder cases = Cases.builder(network);
    for (int i = 0; i < size; i++) {
      cases.add(draw(random.nextInt(truth.length), random), 1);
    }
    return cases.build();
  }

  /** Returns the true overall rate. */
  public double rate() {
    return Arrays.stream(truth).average().orElseThrow();
  }
}

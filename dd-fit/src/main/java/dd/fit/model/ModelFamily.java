package dd.fit.model;

import dd.core.InputException;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.fit.dirichlet.NetworkRows;
import dd.prior.Model;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The three models that restrict a table: which tables each can take, and how its hyperparameters
 * are chosen.
 */
public enum ModelFamily {
  LOGISTIC("logistic", "a multinomial logit"),
  NOISY_OR("noisy-or", "a leaky noisy-OR or noisy-MAX"),
  TREE("tree", "the average over decision trees");

  /**
   * The most cells with cases, and in all, of a table that the two parametric models take: some
   * seconds of work.
   */
  private static final double MOST_OBSERVED_CELLS = 200_000;

  private static final double MOST_OBSERVED_ROWS = 20_000;
  private static final double MOST_CELLS = 1 << 21;
  private static final int MOST_STATES = 200;

  /**
   * The chance that a node of a tree splits. It is high because an expert who draws an arc means it
   * to matter.
   */
  private static final double SPLIT = 0.8;

  /** For a tree's leaves, the network's rows count as this many of the table's own. */
  private static final double TREE_ANCHOR = 4;

  /** The models take some seconds for a network with so many cells. */
  private static final double QUICK_CELLS = 30_000;

  private final String method;
  private final String summary;

  ModelFamily(String method, String summary) {
    this.method = method;
    this.summary = summary;
  }

  /** Returns what the model is, as a phrase. */
  public String summary() {
    return summary;
  }

  /** Returns whether the models would be slow on a network. */
  public static boolean isSlow(Counts counts) {
    return counts.tables().stream().mapToDouble(table -> table.shape().cells()).sum() > QUICK_CELLS;
  }

  /** Returns whether a table is small enough. */
  public boolean takes(TableCounts counts) {
    Shape shape = counts.shape();
    int[] varying =
        IntStream.range(0, shape.parents()).filter(w -> shape.parentStates(w) > 1).toArray();
    double rows = counts.observedRows().length;
    boolean small =
        rows <= MOST_OBSERVED_ROWS
            && rows * shape.states() <= MOST_OBSERVED_CELLS
            && shape.cells() <= MOST_CELLS
            && shape.states() <= MOST_STATES;
    return switch (this) {
      case LOGISTIC -> small;
      case NOISY_OR ->
          small
              && (1.0 + Arrays.stream(varying).map(w -> shape.parentStates(w) - 1).sum())
                      * (shape.states() - 1)
                  <= NoisyMaxModel.MOST_PARAMETERS;
      case TREE -> TreeContexts.depth(shape, varying) >= Math.min(1, varying.length);
    };
  }

  /** Returns the model with the hyperparameters that some counts favour. */
  public Model choose(TableCounts counts, NetworkRows rowPriors) {
    return switch (this) {
      case LOGISTIC ->
          new NewtonSearch(new LogitDesign(counts.shape()), NewtonSearch.start(), counts).tune();
      case NOISY_OR -> NoisyMaxModel.choose(counts, 0.02);
      case TREE -> new Model.Tree(SPLIT, rowPriors.adaptedTo(counts, TREE_ANCHOR));
    };
  }

  /** Fits a model. The result depends on nothing but it and the counts. */
  static FittedModel fit(Model model, TableCounts counts) {
    Shape shape = counts.shape();
    if (!valueOf(model.method().toUpperCase(Locale.ROOT).replace('-', '_')).takes(counts)) {
      throw InputException.tooLarge("the table is too large for the " + model.method() + " model");
    }
    if (model instanceof Model.Logistic logistic) {
      return new LogisticModel(
          new NewtonSearch(new LogitDesign(shape), logistic, counts).converge(1e-8));
    }
    if (model instanceof Model.NoisyOr noisy) {
      Require.length("the order of the states", noisy.order().size(), shape.states());
      Require.length("the list of absent states", noisy.absent().size(), shape.parents());
      IntStream.range(0, shape.parents())
          .forEach(
              w ->
                  Require.within(
                      "an absent state", noisy.absent().get(w), 0, shape.parentStates(w) - 1));
      return new NoisyMaxModel(noisy, counts, null, 1e-5);
    }
    return new TreeAverage((Model.Tree) model, new TreeContexts(shape), counts);
  }

  /** Returns the method's name. */
  @Override
  public String toString() {
    return method;
  }
}

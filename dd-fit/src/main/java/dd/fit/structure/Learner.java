package dd.fit.structure;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.prior.result.ArcEvidence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Chooses arcs, or weighs those that a network has, by how well the OL estimator predicts each case
 * from the others. Start from {@link #of}, and derive copies. Immutable.
 *
 * <pre>{@code
 * FittedNetwork fit = Fitter.auto().fit(Learner.of().withForbidden("Cough", "Age").learn(cases));
 * }</pre>
 *
 * <p>The results depend neither on the order of the variables nor on the number of threads. The
 * directions are chosen to predict, and are not causal. Interrupting the calling thread ends the
 * work with a {@link java.util.concurrent.CancellationException}.
 *
 * @since 1.3
 */
public final class Learner {
  /** The most variables that a network may have. */
  public static final int MAX_VARIABLES = 1_000;

  private final Knowledge known;
  private final int threads;
  private final Progress progress;

  private Learner(Knowledge known, int threads, Progress progress) {
    this.known = known;
    this.threads = threads;
    this.progress = progress;
  }

  /** Returns a learner without constraints. */
  public static Learner of() {
    return new Learner(Knowledge.NONE, Parallel.defaultThreads(), Progress.NONE);
  }

  private Learner with(Knowledge more) {
    return new Learner(more, threads, progress);
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }

  /** Adds an arc that must be there. */
  public Learner withRequired(String parent, String child) {
    List<Knowledge.Arc> arcs = plus(known.required(), new Knowledge.Arc(parent, child));
    return with(
        new Knowledge(
            arcs,
            known.forbidden(),
            known.tiers(),
            known.signs(),
            known.target(),
            known.maxParents()));
  }

  /** Adds an arc that must not be there. The opposite one still may. */
  public Learner withForbidden(String parent, String child) {
    List<Knowledge.Arc> arcs = plus(known.forbidden(), new Knowledge.Arc(parent, child));
    return with(
        new Knowledge(
            known.required(),
            arcs,
            known.tiers(),
            known.signs(),
            known.target(),
            known.maxParents()));
  }

  /**
   * Adds a tier after those that there are. No arc leads from a later tier to an earlier one. A
   * variable in no tier is free.
   */
  public Learner withTier(List<String> variables) {
    List<List<String>> tiers = plus(known.tiers(), List.copyOf(variables));
    return with(
        new Knowledge(
            known.required(),
            known.forbidden(),
            tiers,
            known.signs(),
            known.target(),
            known.maxParents()));
  }

  /** Requires the arc of each sign. It is the fitter that must be told to obey them. */
  public Learner withSigns(Signs signs) {
    return with(
        new Knowledge(
            known.required(),
            known.forbidden(),
            known.tiers(),
            known.signs().and(signs),
            known.target(),
            known.maxParents()));
  }

  /** Makes a classifier, in which the target is a parent of every other variable. */
  public Learner withTarget(String target) {
    Objects.requireNonNull(target, "target");
    return with(
        new Knowledge(
            known.required(),
            known.forbidden(),
            known.tiers(),
            known.signs(),
            target,
            known.maxParents()));
  }

  /**
   * Limits the parents of each variable, counting the required ones. Without a limit, a parent is
   * added while the table stays within 20,000 cells.
   */
  public Learner withMaxParents(int most) {
    Require.nonNegative("the number of parents", most);
    return with(
        new Knowledge(
            known.required(),
            known.forbidden(),
            known.tiers(),
            known.signs(),
            known.target(),
            most));
  }

  /** Sets the number of threads. The default is one for each processor. */
  public Learner withThreads(int threads) {
    return new Learner(known, Parallel.checkThreads(threads), progress);
  }

  /** Sets who hears of the progress. */
  public Learner withProgress(Progress progress) {
    return new Learner(known, threads, Objects.requireNonNull(progress, "progress"));
  }

  /**
   * Adds arcs to the cases' network. It keeps its own arcs.
   *
   * @return the same cases for the new network, ready for a {@link dd.fit.Fitter}. Its variables
   *     know {@linkplain dd.core.network.Variable#learnedParents which parents were learned}, and a
   *     table that it had is repeated for each state of a new parent
   * @throws InputException if constraints name no variable, conflict or form a cycle, or there are
   *     over {@link #MAX_VARIABLES}
   */
  public Cases learn(Cases cases) {
    Observations data = observe(cases);
    Constraints constraints = new Constraints(known, cases.network(), data.names());
    constraints.checkMaxParents();
    Parents[] parents =
        data.hasGaps()
            ? PairedSearch.run(data, constraints, threads, progress)
            : new OrderSearch(new Scores(data, threads), constraints).run(progress);
    return cases.withArcsOf(constraints.network(parents));
  }

  /**
   * Forgets the arcs that were learned before, and learns again, as each fold of a validation must.
   *
   * @throws InputException as {@link #learn} does
   */
  public Cases relearn(Cases cases) {
    Network network = cases.network();
    List<Variable> variables = new ArrayList<>();
    Map<String, Table> tables = new HashMap<>();
    for (int v = 0; v < network.size(); v++) {
      Variable variable = network.variable(v);
      List<String> given = new ArrayList<>(variable.parents());
      if (!given.removeAll(variable.learnedParents()) && network.hasTable(v)) {
        tables.put(variable.name(), network.table(v));
      }
      variables.add(variable.withParents(given, List.of()));
    }
    return learn(
        cases.withArcsOf(
            Network.of(network.name(), variables)
                .withTables(tables, Map.of())
                .withSigns(network.signs())));
  }

  /**
   * Weighs each arc of the cases' network, and finds those that seem to be missing. A forbidden
   * arc, or one against the tiers, is never suggested. The other constraints play no part.
   *
   * @throws InputException if the network has a forbidden arc, or over {@link #MAX_VARIABLES}
   */
  public ArcEvidence review(Cases cases) {
    Observations data = observe(cases);
    Network network = cases.network().withSigns(Signs.NONE);
    Knowledge bans =
        new Knowledge(
            List.of(), known.forbidden(), known.tiers(), Signs.NONE, null, Integer.MAX_VALUE);
    return new Review(network, data, new Constraints(bans, network, data.names()))
        .run(threads, progress);
  }

  private static Observations observe(Cases cases) {
    if (cases.network().size() > MAX_VARIABLES) {
      throw InputException.tooLarge(
          "there are "
              + Text.count(cases.network().size(), "variable")
              + ", and the limit for choosing or weighing arcs is "
              + Text.number(MAX_VARIABLES)
              + "; leave some out");
    }
    return Observations.of(cases);
  }
}

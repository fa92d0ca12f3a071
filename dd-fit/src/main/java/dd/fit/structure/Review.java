package dd.fit.structure;

import dd.core.Progress;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.result.ArcEvidence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Weighs each arc of a network, and each that could be added to it. */
final class Review {
  /** The largest table that a further parent is tried in. */
  private static final double MAX_CELLS = 1 << 20;

  /** The gain, in nats, from which an arc is supported. */
  private static final double SUPPORT = 3;

  private static final Comparator<ArcEvidence.Arc> LARGEST_FIRST =
      Comparator.comparingDouble(ArcEvidence.Arc::gain).reversed();

  private final Observations data;
  private final Scores scores;
  private final Constraints constraints;
  private final BitSet[] ancestors;
  private final double threshold;

  private record Family(List<ArcEvidence.Arc> arcs, List<ArcEvidence.Arc> missing, boolean whole) {}

  Review(Network network, Observations data, Constraints constraints) {
    this.data = data;
    this.constraints = constraints;
    scores = new Scores(data, 1);
    ancestors = new BitSet[data.variables()];
    for (int place : network.topologicalOrder()) {
      int v = data.names().indexOf(network.variable(place).name());
      ancestors[v] = new BitSet();
      ancestors[v].set(v);
      constraints.required(v).stream().forEach(parent -> ancestors[v].or(ancestors[parent]));
    }
    // Chance gives a pair a gain of t about once in e^t, and there are many pairs.
    double pairs = data.variables() * (data.variables() - 1.0) / 2;
    threshold = Math.max(SUPPORT, 2 + Math.log(pairs));
  }

  ArcEvidence run(int threads, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    List<Family> families =
        Parallel.map(
            threads,
            data.variables(),
            v -> {
              progress.report("weighing the arcs", done.getAndIncrement(), data.variables());
              return family(v);
            });
    Set<Set<String>> pairs = new HashSet<>();
    List<ArcEvidence.Arc> missing = new ArrayList<>();
    for (ArcEvidence.Arc arc :
        families.stream()
            .flatMap(family -> family.missing.stream())
            .sorted(LARGEST_FIRST)
            .toList()) {
      if (pairs.add(Set.of(arc.parent(), arc.child()))) {
        missing.add(arc);
      }
    }
    List<String> unexamined = new ArrayList<>();
    for (int v = 0; v < families.size(); v++) {
      if (!families.get(v).whole) {
        unexamined.add(data.names().get(v));
      }
    }
    return new ArcEvidence(
        data.cases(),
        families.stream().flatMap(family -> family.arcs.stream()).sorted(LARGEST_FIRST).toList(),
        missing,
        threshold,
        unexamined);
  }

  private Family family(int child) {
    Parents parents = constraints.required(child);
    List<ArcEvidence.Arc> arcs = new ArrayList<>();
    List<ArcEvidence.Arc> missing = new ArrayList<>();
    boolean whole = data.tally(child, parents).rows() > 0;
    for (int u = 0; u < data.variables(); u++) {
      if (parents.contains(u)) {
        arcs.add(arc(u, child, parents, scores.gain(child, parents.without(u), u)));
      } else if (constraints.allows(u, child) && !ancestors[u].get(child)) {
        boolean fits = data.cells(child, parents) * data.states(u) <= MAX_CELLS;
        double gain = fits ? scores.gain(child, parents, u) : 0;
        whole &= fits;
        if (gain > threshold) {
          missing.add(arc(u, child, parents.with(u), gain));
        }
      }
    }
    scores.forget(child);
    return new Family(arcs, missing, whole);
  }

  private ArcEvidence.Arc arc(int parent, int child, Parents all, double gain) {
    Tally tally = data.tally(child, all);
    Shift shift =
        Shift.of(tally, all.filter(u -> u < parent).size(), data.designEffect(child, parent));
    ArcEvidence.Verdict weak =
        shift.small() ? ArcEvidence.Verdict.SMALL : ArcEvidence.Verdict.UNDECIDED;
    return new ArcEvidence.Arc(
        data.names().get(parent),
        data.names().get(child),
        gain,
        tally.total(),
        shift.bound(),
        gain >= SUPPORT ? ArcEvidence.Verdict.SUPPORTED : weak);
  }
}

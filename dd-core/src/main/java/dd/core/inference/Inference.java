package dd.core.inference;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.support.EliminationOrder;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Exact inference in a network, by variable elimination on logarithms. Immutable, and safe to share
 * between threads.
 *
 * <p>Evidence is a state index for each variable, or -1 where it is not observed. Variables that
 * are ancestors of neither the target nor the evidence are pruned, and so are those that the
 * evidence cuts off from the target, unless they could show the evidence to be impossible.
 */
public final class Inference {
  private final Network network;
  private final int[] sizes;
  private final int[][] families;
  private final double[][] logs;
  private final boolean[] hasZero;

  /** Receives the posterior probability of a cell of a table. */
  @FunctionalInterface
  public interface CellVisitor {
    /** Takes P(X = x, parents = f | evidence), where the cell is numbered as in {@link Shape}. */
    void visit(int variable, int cell, double probability);
  }

  private Inference(Network network) {
    this.network = network;
    int size = network.size();
    sizes = new int[size];
    families = new int[size][];
    logs = new double[size][];
    hasZero = new boolean[size];
    for (int v = 0; v < size; v++) {
      logs[v] = network.distribution(v).toArray();
      for (int cell = 0; cell < logs[v].length; cell++) {
        hasZero[v] |= logs[v][cell] == 0;
        logs[v][cell] = Math.log(logs[v][cell]);
      }
      sizes[v] = network.shape(v).states();
      int[] parents = network.parents(v);
      families[v] = Arrays.copyOf(parents, parents.length + 1);
      families[v][parents.length] = v;
    }
  }

  /**
   * Prepares a network for inference.
   *
   * @throws InputException if a variable has no usable table
   */
  public static Inference of(Network network) {
    return new Inference(network);
  }

  /** Turns states by the name of their variable into evidence. */
  public int[] evidence(Map<String, String> given) {
    int[] evidence = new int[sizes.length];
    Arrays.fill(evidence, -1);
    given.forEach(
        (name, state) -> {
          int v = network.indexOf(name);
          evidence[v] = network.variable(v).stateIndex(state);
        });
    return evidence;
  }

  /**
   * Returns the probability of each state of the target, given states by variable name.
   *
   * @throws InputException if a name is unknown, the evidence is impossible, or the query is too
   *     large for memory
   */
  public double[] posterior(String target, Map<String, String> given) {
    return posterior(network.indexOf(target), evidence(given))
        .orElseThrow(
            () ->
                new InputException(
                    "the evidence "
                        + Text.list(
                            given.entrySet().stream()
                                .map(e -> e.getKey() + "=" + e.getValue())
                                .toList())
                        + " is impossible: the network gives it probability 0; remove or correct"
                        + " part of it"));
  }

  /**
   * Returns the probability of each state of the target, or nothing if the evidence is impossible.
   *
   * @throws InputException if the query is too large for memory
   */
  public Optional<double[]> posterior(int target, int[] evidence) {
    double[] posterior = new double[sizes[target]];
    CellVisitor collect =
        (v, cell, probability) ->
            posterior[cell % posterior.length] += v == target ? probability : 0;
    if (eliminate(connected(factors(evidence, new int[] {target}), target), collect)
        == Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    double sum = Arrays.stream(posterior).sum();
    Arrays.setAll(posterior, x -> posterior[x] / sum);
    return Optional.of(posterior);
  }

  /**
   * Visits each cell that has posterior probability, in the tables of the observed variables, the
   * wanted variables, and their ancestors. Other tables do not affect the evidence.
   *
   * @return the logarithm of the probability of the evidence; if that is −∞, nothing was visited
   * @throws InputException if the work is too large for memory
   */
  public double visitCells(int[] evidence, int[] wanted, CellVisitor visitor) {
    return eliminate(factors(evidence, wanted), visitor);
  }

  private List<Factor> factors(int[] evidence, int[] wanted) {
    network.checkCase(evidence);
    boolean[] relevant = new boolean[sizes.length];
    for (int v : wanted) {
      relevant[v] = true;
    }
    List<Factor> factors = new ArrayList<>();
    int[] order = network.topologicalOrder();
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      if (relevant[v] || evidence[v] >= 0) {
        for (int member : families[v]) {
          relevant[member] = true;
        }
        factors.add(factor(v, evidence));
      }
    }
    return factors;
  }

  private Factor factor(int v, int[] evidence) {
    int[] family = families[v];
    int[] scope = new int[family.length];
    int[] strides = new int[family.length];
    int hidden = 0;
    int offset = 0;
    for (int i = family.length - 1, stride = 1; i >= 0; stride *= sizes[family[i--]]) {
      if (evidence[family[i]] >= 0) {
        offset += evidence[family[i]] * stride;
      } else if (sizes[family[i]] > 1) {
        scope[hidden] = family[i];
        strides[hidden++] = stride;
      }
    }
    return new Factor(
        v, logs[v], offset, Arrays.copyOf(scope, hidden), Arrays.copyOf(strides, hidden));
  }

  /** Keeps the groups of linked factors that hold the target's table or a zero. */
  private List<Factor> connected(List<Factor> factors, int target) {
    int[] links = new int[sizes.length];
    Arrays.setAll(links, v -> v);
    for (Factor factor : factors) {
      for (int v : factor.scope) {
        links[root(links, v)] = root(links, factor.scope[0]);
      }
    }
    boolean[] needed = new boolean[sizes.length];
    for (Factor factor : factors) {
      if (factor.scope.length > 0 && (factor.owner == target || hasZero[factor.owner])) {
        needed[root(links, factor.scope[0])] = true;
      }
    }
    factors.removeIf(factor -> factor.scope.length > 0 && !needed[root(links, factor.scope[0])]);
    return factors;
  }

  private static int root(int[] links, int start) {
    int v = start;
    while (links[v] != v) {
      links[v] = links[links[v]];
      v = links[v];
    }
    return v;
  }

  private double eliminate(List<Factor> factors, CellVisitor visitor) {
    List<Integer> order =
        EliminationOrder.of(factors.stream().map(factor -> factor.scope).toList(), sizes);
    int[] turns = new int[sizes.length];
    List<List<Factor>> waiting = new ArrayList<>();
    for (int v : order) {
      turns[v] = waiting.size();
      waiting.add(new ArrayList<>());
    }
    double logEvidence = 0;
    for (Factor factor : factors) {
      logEvidence += file(factor, turns, waiting);
    }
    List<Bucket> buckets = new ArrayList<>();
    for (int v : order) {
      Bucket bucket = new Bucket(v, waiting.get(turns[v]), sizes);
      buckets.add(bucket);
      logEvidence += file(bucket.message(), turns, waiting);
    }
    if (logEvidence > Double.NEGATIVE_INFINITY) {
      for (Factor factor : factors) {
        if (factor.scope.length == 0) {
          visitor.visit(factor.owner, factor.offset, 1);
        }
      }
      for (int i = buckets.size() - 1; i >= 0; i--) {
        buckets.get(i).distribute(visitor);
      }
    }
    return logEvidence;
  }

  /** Files a factor under the first of its variables to go, or returns it if it is a constant. */
  private static double file(Factor factor, int[] turns, List<List<Factor>> waiting) {
    if (factor.scope.length == 0) {
      return factor.logs[factor.offset];
    }
    int first = Integer.MAX_VALUE;
    for (int v : factor.scope) {
      first = Math.min(first, turns[v]);
    }
    waiting.get(first).add(factor);
    return 0;
  }
}

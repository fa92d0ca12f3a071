package dd.fit.posterior;

import dd.core.data.TableCounts;
import dd.core.linear.RowWeights;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Progressing;
import dd.core.support.Require;
import dd.fit.dirichlet.Mixing;
import dd.prior.Blend;
import dd.prior.Model;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The estimate of one table as a blend of others. */
public final class BlendPosterior extends TablePosterior {
  /** A model with a smaller share of the blend is not put into words. */
  private static final double WORTH_TELLING = 0.1;

  private final Blend blend;
  private final List<TablePosterior> members;
  private final Table table;

  /** Takes a fit for each of a blend's members. */
  public BlendPosterior(
      Blend blend, TableCounts counts, TableCounts information, List<TablePosterior> members) {
    super(counts, information);
    this.blend = new Blend(members.stream().map(FittedTable::prior).toList(), blend.terms());
    this.members = members;
    Shape shape = members.get(0).table().shape();
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      Progressing.tick(row);
      for (Blend.Term term : blend.terms()) {
        double[] p =
            geometricMean(
                members.get(term.first()).table().row(row),
                members.get(term.second()).table().row(row));
        for (int x = 0; x < p.length; x++) {
          cells[shape.cell(row, x)] += term.weight() * p[x];
        }
      }
    }
    // The weights may sum to a rounding error above one.
    Arrays.setAll(cells, cell -> Math.min(1, cells[cell]));
    table = Table.of(shape, cells);
  }

  /** Returns the normalised geometric mean of two distributions. */
  public static double[] geometricMean(double[] a, double[] b) {
    double[] mean = new double[a.length];
    for (int x = 0; x < a.length; x++) {
      mean[x] =
          Math.sqrt(Math.max(Double.MIN_NORMAL, a[x]))
              * Math.sqrt(Math.max(Double.MIN_NORMAL, b[x]));
    }
    return Mixing.normalise(mean);
  }

  /**
   * The variance of a mixture: each member's variance, plus its squared distance from the blend.
   */
  @Override
  public double[] variances(int row) {
    double[] variances = new double[table.shape().states()];
    for (int j = 0; j < members.size(); j++) {
      TablePosterior member = members.get(j);
      double share = blend.share(j);
      if (share > 0) {
        double[] own = member.variances(row);
        for (int x = 0; x < variances.length; x++) {
          variances[x] +=
              share
                  * (own[x]
                      + Math.pow(
                          member.table().probability(row, x) - table.probability(row, x), 2));
        }
      }
    }
    return variances;
  }

  @Override
  public double variance(double[] gradient) {
    Require.length("the gradient", gradient.length, table.shape().cells());
    double[] cells = table.toArray();
    double variance = 0;
    for (int j = 0; j < members.size(); j++) {
      double[] own = members.get(j).table().toArray();
      double gap =
          IntStream.range(0, own.length)
              .mapToDouble(cell -> gradient[cell] * (own[cell] - cells[cell]))
              .sum();
      variance +=
          blend.share(j) == 0
              ? 0
              : blend.share(j) * (members.get(j).variance(gradient) + gap * gap);
    }
    return variance;
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TablePrior prior() {
    return blend;
  }

  @Override
  public RowWeights weights(int row) {
    return members.get(0).weights(row);
  }

  @Override
  public double mostDisagreement() {
    return members.get(0).mostDisagreement();
  }

  @Override
  public List<Disagreement> disagreements() {
    return members.get(0).disagreements();
  }

  @Override
  public Map<String, Double> blendShares() {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (int j = 0; j < members.size(); j++) {
      shares.merge(
          blend.members().get(j) instanceof Model model ? model.method() : "auto",
          blend.share(j),
          Double::sum);
    }
    return Collections.unmodifiableMap(shares);
  }

  @Override
  public List<String> describe(Network network, int variable) {
    return IntStream.range(0, members.size())
        .filter(j -> blend.share(j) >= WORTH_TELLING)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -blend.share(j)))
        .flatMap(j -> members.get(j).describe(network, variable).stream())
        .toList();
  }

  @Override
  public int inadmissibleRows() {
    return members.get(0).inadmissibleRows();
  }

  @Override
  public boolean isApproximate() {
    return members.get(0).isApproximate();
  }
}

package dd.prior;

import dd.core.InputException;
import dd.core.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A weighted average of the estimates under several priors, and of the normalised geometric means
 * of pairs of them. Immutable.
 *
 * @param members at most one {@link TablePrior.Stated}, and models
 * @since 1.1
 */
public record Blend(List<TablePrior> members, List<Term> terms) implements TablePrior {
  /**
   * Copies the lists, and scales the weights to a sum of exactly one.
   *
   * @throws InputException unless the weights sum to one, and each term names members
   */
  public Blend {
    members = List.copyOf(members);
    if (!members.stream().allMatch(member -> member instanceof Model || member instanceof Stated)) {
      throw new InputException("a blend is made of models and priors that are given in full");
    }
    double[] weights =
        Require.distribution(
            "the weights of the blend", terms.stream().mapToDouble(Term::weight).toArray());
    List<Term> scaled = new ArrayList<>();
    for (Term term : terms) {
      Require.within("a term's member", Math.max(term.first, term.second), 0, members.size() - 1);
      scaled.add(new Term(weights[scaled.size()], term.first, term.second));
    }
    terms = List.copyOf(scaled);
  }

  /** The geometric mean of two members, by their indices; for one member, give its index twice. */
  public record Term(double weight, int first, int second) {
    /** Checks that nothing is negative. */
    public Term {
      Require.nonNegative("a term's member", Math.min(first, second));
    }
  }

  /** Returns a member's share of the blend. A pair gives half of its weight to each. */
  public double share(int member) {
    return terms.stream()
        .mapToDouble(
            term ->
                term.weight
                    * ((term.first == member ? 0.5 : 0) + (term.second == member ? 0.5 : 0)))
        .sum();
  }

  @Override
  public Optional<Stated> linear() {
    return members.stream().flatMap(member -> member.linear().stream()).findFirst();
  }
}

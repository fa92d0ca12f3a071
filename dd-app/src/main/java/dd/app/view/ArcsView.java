package dd.app.view;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.structure.Learner;
import dd.io.Content;
import dd.prior.result.ArcEvidence;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What is said of arcs: that they were learned, and the evidence for them. */
public final class ArcsView {
  /** The time grows with the square of the variables, and a report is not to wait for it. */
  private static final int MOST_REPORTED = 250;

  private ArcsView() {}

  private static int arcs(Network network) {
    return network.variables().stream().mapToInt(variable -> variable.parents().size()).sum();
  }

  private static int learnedArcs(Network network) {
    return network.variables().stream()
        .mapToInt(variable -> variable.learnedParents().size())
        .sum();
  }

  /** Returns the summary of a search. */
  public static Remark learned(Network start, Network result) {
    int learned = learnedArcs(result) - learnedArcs(start);
    return Remark.note(
        "learned-arcs",
        "Learned "
            + Text.count(learned, "arc")
            + " among "
            + Text.count(result.size(), "variable")
            + (arcs(result) > learned
                ? ", besides " + Text.number(arcs(result) - learned) + " given"
                : "")
            + ". Learned directions are not causal, and the intervals take the arcs as given.");
  }

  /** Returns the warning for an intervention in a network, if any of its arcs were learned. */
  public static Optional<Remark> notCausal(Network network) {
    return learnedArcs(network) == 0
        ? Optional.empty()
        : Optional.of(
            Remark.warning(
                    "learned-arcs",
                    "an intervention takes the arcs as causal, but "
                        + Text.number(learnedArcs(network))
                        + " of the "
                        + Text.number(arcs(network))
                        + " were learned from data, and their directions are not")
                .remedy("ask it of a network whose arcs you know"));
  }

  /** Weighs the arcs for a report, or says why it does not. */
  public static Optional<ArcEvidence> forReport(Learner learner, Cases cases, Console console) {
    if (cases.size() == 0 || cases.network().size() > MOST_REPORTED) {
      console.hear(
          Remark.note(
              "arcs-not-weighed",
              cases.size() == 0
                  ? "The report does not weigh the arcs, since that needs the cases themselves."
                  : "The report does not weigh the arcs of over "
                      + MOST_REPORTED
                      + " variables; 'ddnet arcs' does."));
      return Optional.empty();
    }
    return Optional.of(learner.review(cases));
  }

  /** Returns the warnings that go with some evidence. */
  public static List<Remark> caveats(ArcEvidence evidence, Network network) {
    List<Remark> caveats = new ArrayList<>();
    if (!evidence.unexamined().isEmpty()) {
      caveats.add(
          Remark.warning(
              "unexamined",
              "not every further parent of "
                  + Text.list(evidence.unexamined())
                  + " was tried: the table would be too large, or no case has all of it"));
    }
    if (learnedArcs(network) > 0) {
      caveats.add(
          Remark.note(
              "learned-arcs", "On the cases that chose it, a learned arc's gain is too high."));
    }
    return caveats;
  }

  /** Returns the evidence for each arc, and the arcs that seem to be missing. */
  public static Content of(ArcEvidence evidence, Console console) {
    return out -> {
      out.write(
          console.heading(
              evidence.arcs().isEmpty() ? "The network has no arcs" : "The network's arcs"));
      table(evidence.arcs(), out);
      out.write(
          "\n"
              + console.heading(
                  evidence.missing().isEmpty()
                      ? "No missing arc shows in "
                          + Text.count(evidence.cases(), "case")
                          + "; more might show one"
                      : "Arcs that seem to be missing"));
      table(evidence.missing(), out);
      out.write(
          "\n"
              + Console.wrap(
                  "gain: how much better left-out cases are predicted with the arc, in nats. From 3"
                      + " an arc is supported, and from "
                      + Text.fixed(evidence.threshold(), 1)
                      + " a missing one is listed. Add the first, in the direction that you"
                      + " believe, and ask again.",
                  "  ")
              + "\n");
    };
  }

  private static void table(List<ArcEvidence.Arc> arcs, Writer out) throws IOException {
    if (!arcs.isEmpty()) {
      new TextTable(
              List.of("parent", "child", "evidence", "gain", "cases"),
              3,
              arcs.size(),
              row -> cells(arcs.get(row)))
          .write(out);
    }
  }

  private static List<String> cells(ArcEvidence.Arc arc) {
    String verdict =
        switch (arc.verdict()) {
          case SUPPORTED -> "supported";
          case UNDECIDED ->
              arc.cases() == 0 ? "no case has the whole family" : "too few cases to tell";
          case SMALL -> "mean effect under " + Text.fixed(Math.ceil(100 * arc.shift()) / 100, 2);
        };
    return List.of(
        arc.parent(), arc.child(), verdict, Text.fixed(arc.gain(), 1), Text.number(arc.cases()));
  }
}

package dd.app.command;

import dd.app.view.AnalysisView;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.fit.analysis.Robustness;
import dd.io.Documents;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.result.MseRatios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show what a wrong pi costs, and find the safest one.",
    footer = {
      "  ddnet robustness --parents 4 --cases 3 -o figure.svg",
      "  ddnet robustness network.bif cases.csv --variable Disease --pi 0.1,0.8,0.1"
    })
final class RobustnessCommand extends Subcommand {
  private static final List<Pi> PAPERS_CHOICES =
      List.of(Pi.INDEPENDENT, Pi.symmetric(0, 1, 0), Pi.COMPROMISE);

  @Parameters(
      arity = "0..*",
      paramLabel = "NETWORK DATA",
      description = "With --variable, take the design from that variable's own counts.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--variable",
      paramLabel = "X",
      description = "The variable whose counts to take.")
  private @Nullable String variable;

  @Option(
      names = "--parents",
      paramLabel = "N",
      description = "The parents of a stated design. Default: 4.")
  private int parents = 4;

  @Option(
      names = "--parent-states",
      paramLabel = "N",
      description = "The states of each parent. Default: 2.")
  private int parentStates = 2;

  @Option(names = "--cases", paramLabel = "N", description = "The cases in each row. Default: 3.")
  private double cases = 3;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Default: the variable's number of states, or 2.")
  private @Nullable Double alpha;

  @Option(
      names = "--pi",
      paramLabel = "P0,P1,P2",
      description = "A pi to select. May be repeated. Default: the paper's three.")
  private List<String> pis = new ArrayList<>();

  @Option(
      names = "--correlation",
      paramLabel = "MODE",
      description = "quadratic (default), exact or published.")
  private Correlation correlation = Correlation.QUADRATIC;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FIGURE.svg",
      description = "Also draw the ratios.")
  private @Nullable String output;

  @Mixin private DataFlags flags;

  @Override
  void run(Invocation call) {
    List<Pi> selected = pis.isEmpty() ? PAPERS_CHOICES : pis.stream().map(call::pi).toList();
    if (output != null) {
      call.requireExtension("-o", output, ".svg");
      call.checkOutputs(List.of(output));
    }
    TableCounts design = files.isEmpty() && variable == null ? stated(call) : counted(call);
    double chosenAlpha = alpha == null ? design.shape().states() : alpha;
    Robustness robustness =
        Robustness.of(
            design,
            call.checked("--alpha", () -> Require.positive("alpha", chosenAlpha)),
            correlation);
    List<MseRatios> panels =
        Stream.concat(
                selected.stream().map(robustness::ratios),
                Stream.of(robustness.minimax(flags.read.threads(call), call.console.progress())))
            .toList();
    String caption =
        (variable == null ? "" : variable + ": ")
            + Text.count(design.shape().parents(), "parent")
            + ", "
            + Text.count(design.shape().rows(), "row")
            + ", "
            + Text.count(design.total(), "case")
            + ", alpha = "
            + Text.number(chosenAlpha)
            + ".";
    if (output != null) {
      call.write(
          Map.of(
              output,
              Documents.ratioPlot(
                  panels, caption + " The last panel has the smallest worst ratio.")));
    }
    if (!"-".equals(output)) {
      call.console.print(AnalysisView.ratios(panels, caption, call.console));
    }
  }

  private TableCounts stated(Invocation call) {
    Stream.of(DataFlags.class, StateFlags.class, LayoutFlags.class)
        .forEach(group -> call.refuse("needs NETWORK, DATA and {--variable}", group));
    return call.checked("the design", () -> Robustness.evenDesign(parents, parentStates, cases));
  }

  private TableCounts counted(Invocation call) {
    if (files.size() < 2 || variable == null) {
      throw call.misuse("a variable's own counts need NETWORK, DATA and --variable");
    }
    call.refuse(
        "cannot go with a variable's own counts", "--parents", "--parent-states", "--cases");
    Counts counts = flags.count(call, files.get(0), files.subList(1, files.size()));
    return counts.table(counts.network().indexOf(variable));
  }
}

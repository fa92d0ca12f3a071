package dd.app.command;

import dd.app.view.AssessmentView;
import dd.app.view.FitView;
import dd.core.Phrase;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.fit.Fitter;
import dd.fit.analysis.Validation;
import dd.fit.structure.Learner;
import dd.io.DataReader;
import dd.io.Documents;
import dd.prior.result.Assessment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Measure how well a fit predicts, on held-out cases.",
    footer = {
      "  ddnet validate network.bif cases.csv --target Disease --report tested.html",
      "  ddnet validate fitted.bif new.csv --target Disease --as-is --json"
    })
final class ValidateCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "X",
      description = "A variable to predict from the others. May be repeated.")
  private List<String> targets = new ArrayList<>();

  @Option(names = "--as-is", description = "Test the network's own tables, and fit nothing.")
  private boolean asIs;

  @Option(
      names = "--learn",
      description =
          "Choose the arcs anew in each fold, starting from those of NETWORK that were not"
              + " learned.")
  private boolean learn;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with ROC curves and reliability diagrams.")
  private @Nullable String report;

  @Mixin private ArcFlags known;
  @Mixin private FitFlags flags;

  @Override
  void run(Invocation call) {
    call.refuse("has no effect here: a score has a standard error, and no interval", "--level");
    if (!learn) {
      call.refuse("needs {--learn}", ArcFlags.class);
    }
    if (report != null) {
      call.requireExtension("--report", report, ".html");
      call.checkOutputs(List.of(report, "-"));
    }
    Assessment assessment = asIs ? asIs(call) : crossValidate(call);
    assessment.remarks().forEach(call.console::hear);
    if (report != null) {
      call.write(
          Map.of(
              report, Documents.page(assessment, call.commandLine(), call.console.transcript())));
    }
    if (json) {
      call.console.printFile(Documents.assessment(assessment));
    } else {
      call.console.print(AssessmentView.of(assessment, call.console));
    }
  }

  private Assessment asIs(Invocation call) {
    String reason = "belongs to a fit, and {--as-is} makes none";
    call.refuse(reason, "--learn");
    Stream.of(FitFlags.class, MethodFlags.class, SignFlags.class)
        .forEach(group -> call.refuse(reason, group));
    if (flags.priors.data.fillsIn()) {
      call.refuse(reason + "; missing cells are summed out", "--latent", "--missing");
    }
    return Validation.asIs(
        cases(
            call,
            flags.priors.data.reader(call, inputs.data).withAbsentColumnsAllowed(),
            call.network(inputs.network)),
        targets);
  }

  private Assessment crossValidate(Invocation call) {
    if (targets.size() > 1 && flags.priors.loss == MethodFlags.LossName.MISCLASSIFICATION) {
      throw call.misuse(Phrase.of("{--loss=} takes one {--target}", "misclassification"));
    }
    Fitter fitter = flags.fitter(call, targets.get(0), true);
    Cases cases =
        cases(
            call,
            flags.priors.reader(call, inputs.data),
            flags.priors.network(call, inputs.network));
    Fitter quiet = fitter.withProgress(Progress.NONE);
    UnaryOperator<Cases> arcs = arcs(call, cases.network());
    return Validation.crossValidate(
        arcs.andThen(fold -> flags.priors.withPriors(call, quiet, fold.network()).fit(fold)),
        cases,
        targets,
        flags.priors.folds,
        flags.priors.seed,
        call.console.progress());
  }

  /** Returns what gives each fold its arcs. */
  private UnaryOperator<Cases> arcs(Invocation call, Network network) {
    if (!learn) {
      if (network.variables().stream().anyMatch(variable -> !variable.learnedParents().isEmpty())) {
        call.console.hear(
            Remark.warning(
                    "learned-arcs",
                    "if the arcs were learned from these cases, the scores are too good")
                .remedy("choose them anew in each fold by {--learn}"));
      }
      return fold -> fold;
    }
    Learner learner =
        known
            .learner(call, network, flags.priors.data.read)
            .withSigns(flags.priors.signs(call, network))
            .withProgress(Progress.NONE);
    String target = targets.get(0);
    boolean classifier = isClassifier(network, target);
    if (classifier) {
      call.console.hear(
          Remark.note(
              "classifier",
              Text.quote(target) + " is a parent of all, so each fold learns a classifier."));
    }
    return (classifier ? learner.withTarget(target) : learner)::relearn;
  }

  /** A classifier's target is a parent of every variable but those that came before it. */
  private static boolean isClassifier(Network network, String target) {
    List<Variable> others =
        network.variables().stream().filter(v -> !v.name().equals(target)).toList();
    return others.stream().anyMatch(v -> v.parents().contains(target))
        && others.stream()
            .allMatch(
                v ->
                    v.parents().contains(target)
                        || Lag.isLag(v.name())
                        || v.step().equals(Variable.CONSTANT));
  }

  private Cases cases(Invocation call, DataReader reader, Network network) {
    targets.forEach(network::indexOf);
    Cases cases = reader.cases(network);
    FitView.summarise(cases.count(), call.console);
    return cases;
  }
}

package dd.app.command;

import dd.app.view.FitView;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.option.FitOption;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.prior.result.FittedNetwork;
import dd.prior.result.SavedFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that makes one fit, and the fit itself. */
final class FitFlags {

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (default); blend, the most accurate; bdeu, k2 or mle, as in other tools; ol, eb,"
              + " cv, logistic, noisy-or or tree.")
  private Method method = Method.AUTO;

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "The level of intervals. Default: 0.9.")
  double level = 0.9;

  @Mixin MethodFlags priors;

  private @Nullable SavedFit earlier;
  private final List<String> savedFiles = new ArrayList<>();
  private double savedGaps;

  /** Checks the options, with those of a saved fit among the data, before any cases are read. */
  Fitter fitter(Invocation call, @Nullable String target, List<String> files) {
    List<SavedFit> fits = new ArrayList<>();
    for (String file : files) {
      if (!file.equals("-")) {
        NetworkFiles.findFit(call.source(file))
            .ifPresent(
                fit -> {
                  fits.add(fit);
                  savedFiles.add(file);
                  savedGaps += fit.counts().missingCells();
                });
      }
    }
    if (!fits.isEmpty()) {
      earlier = fits.get(0);
      level = call.has("--level") ? level : earlier.level();
      priors.hasEarlierExpert = earlier.settings().containsKey("update");
      priors.data.inherit(call, earlier.settings());
    }
    if (fits.stream()
            .map(fit -> List.of(fit.method(), fit.settings().getOrDefault("update", "")))
            .distinct()
            .count()
        > 1) {
      call.console.hear(
          Remark.warning(
              "unlike-fits",
              "the saved fits differ in their method or update; the first one's is taken"));
    }
    return fitter(call, target);
  }

  /** Checks the options, before any file is read. */
  Fitter fitter(Invocation call, @Nullable String target) {
    level = call.checked("--level", () -> Interval.checkLevel(level));
    return fitter(call, target, false);
  }

  Fitter fitter(Invocation call, @Nullable String target, boolean holdsOut) {
    Fitter start = call.has("--method") ? Fitter.of(method) : Fitter.auto();
    Fitter fitter =
        priors.fitter(call, earlier == null ? start : start.continuing(earlier), target, holdsOut);
    priors.refuseIdle(call, fitter);
    if (continuesEm(call)) {
      // A fit that has no gaps to fill in still passes the choice on to the next.
      Map<String, String> recorded = priors.data.settings();
      recorded.put("em", "true");
      fitter = fitter.withRecorded(recorded);
    }
    return fitter.withProgress(call.console.progress());
  }

  private boolean continuesEm(Invocation call) {
    return earlier != null && !call.has("--missing") && "true".equals(earlier.settings().get("em"));
  }

  /** Reads the data, fits, and gives the summary. */
  FittedNetwork fit(Invocation call, Fitter fitter, Network network, List<String> files) {
    if (addsByEm(call, network, files)) {
      List<String> others = files.stream().filter(file -> !savedFiles.contains(file)).toList();
      Cases cases = reader(call, others).cases(network);
      Fitter filling = priors.withPriors(call, fitter.withExpectationMaximisation(), network);
      DataReader saved =
          DataReader.of(savedFiles.stream().map(call::source).toList(), call.console);
      return summarised(call, filling.fit(cases, saved.count(network)));
    }
    DataReader reader = reader(call, files);
    return needsCases(fitter)
        ? fit(call, fitter, reader.cases(network))
        : fit(call, fitter, reader.count(network));
  }

  /** Whether the gaps in new cases are to be filled in, as those of a saved fit were. */
  boolean addsByEm(Invocation call, Network network, List<String> files) {
    return earlier != null
        && (priors.data.fillsIn() || continuesEm(call))
        && !priors.data.isSample()
        && !priors.data.read.panel.binds()
        && network.hasStates()
        && files.stream().anyMatch(file -> !savedFiles.contains(file))
        && files.stream().allMatch(file -> savedFiles.contains(file) || !file.endsWith(".json"));
  }

  /** A variable that a saved fit could do without needs no column now either. */
  DataReader reader(Invocation call, List<String> files) {
    DataReader reader = priors.reader(call, files);
    SavedFit saved = earlier;
    return saved == null || call.has("--prior")
        ? reader
        : reader.withAbsentColumnsAllowed(
            IntStream.range(0, saved.network().size())
                .filter(
                    v -> saved.settings().containsKey("update") || !saved.counts().isRecorded(v))
                .mapToObj(v -> saved.network().variable(v).name())
                .toList());
  }

  /** Only the cases can keep a respondent or a group whole in one fold. */
  boolean needsCases(Fitter fitter) {
    return fitter.needsCases()
        || (earlier == null
            && fitter.method().takes(FitOption.FOLDS)
            && (priors.data.isSample() || priors.data.read.panel.binds()));
  }

  FittedNetwork fit(Invocation call, Fitter fitter, Cases cases) {
    return needsCases(fitter)
        ? summarised(call, priors.withPriors(call, fitter, cases.network()).fit(cases))
        : fit(call, fitter, cases.count());
  }

  FittedNetwork fit(Invocation call, Fitter fitter, Counts counts) {
    if (continuesEm(call) && counts.missingCells() > savedGaps * (1 + 1e-9)) {
      call.console.hear(
          Remark.warning(
                  "unfilled",
                  "EM did not fill in the new cases' gaps, as it cannot for a survey, groups, time"
                      + " or saved counts")
              .remedy("for that, fit all the cases at once"));
    }
    return summarised(call, priors.withPriors(call, fitter, counts.network()).fit(counts));
  }

  private static FittedNetwork summarised(Invocation call, FittedNetwork fit) {
    FitView.summarise(fit, call.console);
    return fit;
  }
}

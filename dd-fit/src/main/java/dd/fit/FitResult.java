package dd.fit;

import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.fit.estimator.Options;
import dd.fit.estimator.TableFitter;
import dd.fit.option.FitOption;
import dd.fit.posterior.PinnedPosterior;
import dd.fit.signs.Signing;
import dd.prior.Adjustment;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import dd.prior.result.JointError;
import dd.prior.result.SavedFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The result of a fit. */
record FitResult(
    Network network,
    Counts counts,
    List<FittedTable> tables,
    List<JointError> jointErrors,
    String method,
    Map<String, String> settings,
    List<Remark> remarks)
    implements FittedNetwork {

  static FitResult restored(SavedFit saved) {
    TablePrior pinned = new TablePrior.Pinned();
    Network network = saved.network();
    TableFitter tableFitter = new TableFitter(Options.NONE, Adjustment.CLIP);
    Signing signing = new Signing(network);
    BiFunction<Integer, FittedTable, FittedTable> signed =
        saved.version().equals("1.2.0") ? signing::applyAsSaved : signing::apply;
    List<FittedTable> fitted =
        Parallel.map(
            Parallel.defaultThreads(),
            network.size(),
            v -> {
              SavedFit.Entry entry = saved.tables().get(v);
              FittedTable fit =
                  pinned.equals(entry.prior())
                      ? null
                      : TableFitter.naming(
                          network.variable(v).name(),
                          () ->
                              signed.apply(
                                  v,
                                  tableFitter.fit(
                                      entry.prior(), entry.counts(), entry.information())));
              return fit != null && isClose(fit.table().toArray(), network.table(v).toArray())
                  ? fit
                  : new PinnedPosterior(network.table(v), entry.counts());
            });
    List<String> edited =
        IntStream.range(0, network.size())
            .filter(
                v ->
                    pinned.equals(fitted.get(v).prior())
                        && !pinned.equals(saved.tables().get(v).prior()))
            .mapToObj(v -> network.variable(v).name())
            .toList();
    Map<String, String> settings = Options.NONE.describe(option -> !saved.settings().isEmpty());
    settings.putAll(saved.settings());
    List<Remark> remarks = new ArrayList<>();
    saved.notes().forEach(note -> remarks.add(Remark.note("saved", note)));
    saved.warnings().forEach(warning -> remarks.add(Remark.warning("saved", warning)));
    if (!edited.isEmpty()) {
      remarks.add(
          Remark.warning(
              "edited-tables",
              "the tables of "
                  + Text.list(edited)
                  + " do not follow from their counts and priors, and are taken as they stand,"
                  + " without uncertainty"));
    }
    return new FitResult(
        network,
        saved.counts(),
        fitted,
        edited.isEmpty() ? saved.jointErrors() : List.of(),
        saved.method(),
        Collections.unmodifiableMap(settings),
        List.copyOf(remarks));
  }

  @Override
  public Map<String, String> usedSettings() {
    Map<String, String> used = new TreeMap<>(settings);
    for (FitOption option :
        List.of(FitOption.ESS, FitOption.FOLDS, FitOption.LOSS, FitOption.SEED)) {
      boolean taken =
          Arrays.stream(Method.values())
              .anyMatch(known -> known.toString().equals(method) && known.takes(option));
      if (!taken && !(option == FitOption.SEED && "true".equals(settings.get("em")))) {
        used.remove(option.name().toLowerCase(Locale.ROOT));
      }
    }
    return Collections.unmodifiableMap(used);
  }

  @Override
  public List<String> notes() {
    return Remark.texts(remarks, Remark.Severity.NOTE);
  }

  @Override
  public List<String> warnings() {
    return Remark.texts(remarks, Remark.Severity.WARNING);
  }

  private static boolean isClose(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(cell -> Math.abs(a[cell] - b[cell]) < 1e-7);
  }

  @Override
  public String toString() {
    return network + ", fitted by " + method + " to " + Text.count(counts.cases(), "case");
  }
}

package dd.io;

import dd.core.Progress;
import dd.core.Remark;
import dd.core.inference.Interval;
import dd.io.report.ReportPage;
import dd.prior.result.ArcEvidence;
import dd.prior.result.FittedNetwork;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The self-contained HTML page about a fit. Immutable.
 *
 * @since 1.3
 */
public final class Report {
  private final FittedNetwork fit;
  private final String command;
  private final List<Remark> remarks;
  private final String savedFit;
  private final @Nullable ArcEvidence arcs;

  private Report(
      FittedNetwork fit,
      String command,
      List<Remark> remarks,
      String savedFit,
      @Nullable ArcEvidence arcs) {
    this.fit = fit;
    this.command = command;
    this.remarks = remarks;
    this.savedFit = savedFit;
    this.arcs = arcs;
  }

  /** Returns the report of a fit, with the fit's own warnings. */
  public static Report of(FittedNetwork fit) {
    return new Report(
        fit,
        "",
        fit.remarks().stream()
            .filter(remark -> remark.severity() == Remark.Severity.WARNING)
            .toList(),
        "",
        null);
  }

  /**
   * Returns a copy with an account of its origin.
   *
   * @param command what made the page
   * @param remarks the notes on how the data was read, and every warning, the fit's too
   */
  public Report withOrigin(String command, List<Remark> remarks) {
    return new Report(fit, command, List.copyOf(remarks), savedFit, arcs);
  }

  /** Returns a copy whose commands for error bars name this file, which holds the fit as JSON. */
  public Report withSavedFit(String file) {
    return new Report(fit, command, remarks, file, arcs);
  }

  /**
   * Returns a copy that shows the evidence for each arc, and draws those that seem to be missing.
   */
  public Report withArcs(ArcEvidence arcs) {
    return new Report(fit, command, remarks, savedFit, arcs);
  }

  /**
   * Returns the page, with intervals at a level.
   *
   * @throws dd.core.InputException unless the level lies between 0 and 1
   */
  public Content content(double level, Progress progress) {
    ReportPage page =
        new ReportPage(fit, Interval.checkLevel(level), command, remarks, savedFit, arcs);
    return out -> page.write(progress, out);
  }
}

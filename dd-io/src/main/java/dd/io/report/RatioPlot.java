package dd.io.report;

import dd.core.support.Text;
import dd.io.text.Markup;
import dd.prior.Pi;
import dd.prior.result.MseRatios;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Draws the paper's Figure 1: MSE ratios against the true π₂, coloured by the true π₀. */
public final class RatioPlot {
  private static final int PANEL = 280;
  private static final int HEIGHT = 260;
  private static final int LEFT = 64;
  private static final int TOP = 84;
  private static final int GAP = 28;
  private static final int PER_LINE = 4;

  private final Writer out;
  private final double ceiling;

  private RatioPlot(Writer out, double ceiling) {
    this.out = out;
    this.ceiling = ceiling;
  }

  /** Writes an SVG document with one panel for each selected π. All share a logarithmic axis. */
  public static void write(List<MseRatios> panels, String caption, Writer out) throws IOException {
    double worst = panels.stream().mapToDouble(MseRatios::worst).max().orElse(1);
    RatioPlot plot = new RatioPlot(out, Math.max(1.5, worst * 1.12));
    int width = Math.max(640, LEFT + Math.min(PER_LINE, panels.size()) * (PANEL + GAP));
    int height = (panels.size() + PER_LINE - 1) / PER_LINE * (TOP + HEIGHT + GAP) + 56;
    out.write(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
            + width
            + "\" height=\""
            + height
            + "\" viewBox=\"0 0 "
            + width
            + " "
            + height
            + "\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#1c2733\">\n");
    out.write("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    plot.text(
        LEFT,
        26,
        "font-size=\"16\" font-weight=\"bold\"",
        "What a wrong π costs: MSE over the least possible MSE");
    plot.text(LEFT, 45, "fill=\"#5b6876\"", caption);
    for (int i = 0; i < panels.size(); i++) {
      out.write(
          "<g transform=\"translate("
              + (LEFT + i % PER_LINE * (PANEL + GAP))
              + " "
              + (TOP + i / PER_LINE * (TOP + HEIGHT + GAP))
              + ")\">\n");
      plot.panel(panels.get(i), i % PER_LINE == 0);
      out.write("</g>\n");
    }
    plot.text(LEFT, height - 12, "", "true π₀:");
    for (int tenth = 0; tenth <= 10; tenth += 2) {
      plot.dot(LEFT + 66 + tenth * 24, height - 16, tenth / 10.0, "");
      plot.text(LEFT + 74 + tenth * 24, height - 12, "", Text.number(tenth / 10.0));
    }
    out.write("</svg>\n");
  }

  private void panel(MseRatios ratios, boolean first) throws IOException {
    text(0, -10, "font-weight=\"bold\"", "selected " + ratios.selected());
    text(
        PANEL,
        -10,
        "text-anchor=\"end\" fill=\"#5b6876\"",
        "worst " + Text.fixed(ratios.worst(), 2));
    out.write("<rect width=\"" + PANEL + "\" height=\"" + HEIGHT + "\" fill=\"#f6f8fa\"/>\n");
    double[] steps =
        ceiling > 30
            ? new double[] {1}
            : ceiling > 4 ? new double[] {1, 2, 3, 5} : new double[] {1, 1.2, 1.5, 2, 3};
    for (double decade = 1; decade < ceiling; decade *= 10) {
      for (int i = 0; i < steps.length && decade * steps[i] < ceiling; i++) {
        double y = y(decade * steps[i]);
        out.write("<path d=\"M0 " + Text.fixed(y, 1) + "h" + PANEL + "\" stroke=\"#d5dce3\"/>\n");
        if (first) {
          text(-8, y + 4, "text-anchor=\"end\"", Text.number(decade * steps[i]));
        }
      }
    }
    if (first) {
      text(
          -HEIGHT / 2.0,
          -42,
          "text-anchor=\"middle\" transform=\"rotate(-90)\"",
          "MSE ratio (log scale)");
    }
    for (int tenth = 0; tenth <= 10; tenth += 2) {
      text(x(tenth / 10.0), HEIGHT + 16, "text-anchor=\"middle\"", Text.number(tenth / 10.0));
    }
    text(PANEL / 2.0, HEIGHT + 34, "text-anchor=\"middle\"", "true π₂");
    for (int t = 0; t < ratios.truths().size(); t++) {
      Pi truth = ratios.truths().get(t);
      double ratio = ratios.ratios().get(t);
      dot(x(truth.own()), y(ratio), truth.shared(), "true " + truth + ": " + Text.fixed(ratio, 2));
    }
  }

  private static double x(double own) {
    return 14 + own * (PANEL - 28);
  }

  private double y(double ratio) {
    return (HEIGHT - 10) * (1 - Math.log(ratio) / Math.log(ceiling));
  }

  private void dot(double x, double y, double shared, String title) throws IOException {
    String colour =
        "rgb("
            + Math.round(30 + 200 * shared)
            + ","
            + Math.round(110 - 10 * shared)
            + ","
            + Math.round(190 - 170 * shared)
            + ")";
    out.write(
        "<circle cx=\""
            + Text.fixed(x, 1)
            + "\" cy=\""
            + Text.fixed(y, 1)
            + "\" r=\"3.5\" fill=\""
            + colour
            + "\"><title>"
            + title
            + "</title></circle>\n");
  }

  private void text(double x, double y, String attributes, String text) throws IOException {
    out.write(
        "<text x=\""
            + Text.fixed(x, 1)
            + "\" y=\""
            + Text.fixed(y, 1)
            + "\" "
            + attributes
            + ">"
            + Markup.escape(text)
            + "</text>\n");
  }
}

package dd.io.report;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.network.Layout;
import dd.io.text.Markup;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws a fitted network as SVG, each arc as thick as its parent's share π_w of the child's prior.
 */
final class NetworkDrawing {
  /** A browser would be slow to show more, and nobody could read it. */
  private static final int MOST_VARIABLES = 3_000;

  private static final int LONGEST_NAME = 36;

  private static final int LONGEST_STATE = 18;

  /** In a larger network, bars inside the nodes are too small to read without zooming in. */
  private static final int MOST_WITH_BARS = 20;

  /** Up to here, the reader can choose between bars and names. */
  private static final int MOST_IN_BOTH_STYLES = 500;

  private static final int MOST_BARS = 6;
  private static final double NAME_HEIGHT = 28;
  private static final double BAR_HEIGHT = 14;

  /** What a line takes beside its state's name. */
  private static final double BARS_WIDTH = 102;

  private final FittedNetwork fit;
  private final Network network;
  private final Layout layout;
  private final StringBuilder svg = new StringBuilder();

  private final List<MarginalSummary> marginals;
  private final double tallest;

  private final boolean withBars;

  private NetworkDrawing(FittedNetwork fit, List<MarginalSummary> marginals, boolean withBars) {
    this.withBars = withBars;
    this.fit = fit;
    this.marginals = marginals;
    network = fit.network();
    tallest =
        IntStream.range(0, network.size()).mapToDouble(this::height).max().orElse(NAME_HEIGHT);
    layout = Layout.of(network, this::width, Layout.STEP + tallest - NAME_HEIGHT);
  }

  static String of(FittedNetwork fit, List<MarginalSummary> marginals) {
    if (fit.network().size() > MOST_VARIABLES) {
      return "<p class=\"notice\">The network has too many variables to draw; the limit is "
          + Text.number(MOST_VARIABLES)
          + ". Each table below links to its parents and children.</p>";
    }
    int size = fit.network().size();
    return new NetworkDrawing(fit, marginals, size <= MOST_WITH_BARS).draw()
        + "<template id=\"restyled\">"
        + (size > MOST_IN_BOTH_STYLES
            ? ""
            : new NetworkDrawing(fit, marginals, size > MOST_WITH_BARS).draw())
        + "</template>";
  }

  private String draw() {
    svg.append("<svg id=\"graph\" role=\"img\" aria-label=\"The network\" class=\"")
        .append(withBars ? "bars" : "names")
        .append("\" viewBox=\"0 0 ")
        .append(point(layout.width(), layout.height()))
        .append("\">\n");
    for (int v = 0; v < network.size(); v++) {
      Optional<Pi> pi = fit.tables().get(v).prior().linear().flatMap(TablePrior.Stated::pi);
      for (int w = 0; w < network.shape(v).parents(); w++) {
        arc(v, w, pi.isPresent() ? pi.get().parent(w) : 0);
      }
    }
    for (int v = 0; v < network.size(); v++) {
      node(v);
    }
    return svg.append("</svg>").toString();
  }

  private static String shortened(String name, int longest) {
    return name.codePointCount(0, name.length()) <= longest
        ? name
        : name.substring(0, name.offsetByCodePoints(0, longest - 1)) + "…";
  }

  private String shown(int v) {
    return shortened(network.variable(v).name(), LONGEST_NAME);
  }

  /**
   * Returns the lines that the page's script fills with bars. The last stands for all further
   * states.
   */
  private int bars(int v) {
    return withBars ? Math.min(MOST_BARS, marginals.get(v).states().size()) : 0;
  }

  private double height(int v) {
    return NAME_HEIGHT + BAR_HEIGHT * bars(v);
  }

  private double width(int v) {
    double state =
        network.variable(v).states().stream()
            .mapToDouble(name -> width(shortened(name, LONGEST_STATE)))
            .max()
            .orElse(0);
    return Math.max(20 + width(shown(v)), bars(v) > 0 ? BARS_WIDTH + Math.max(42, 0.9 * state) : 0);
  }

  /** Estimates the width of a name in the page's 12-pixel type. */
  private static double width(String name) {
    return name.codePoints()
        .mapToDouble(c -> c > 0x2e7f ? 13 : Character.isUpperCase(c) ? 8.6 : 7.1)
        .sum();
  }

  private void arc(int v, int w, double share) {
    List<Variable.Position> points = layout.arc(v, w);
    Variable.Position from = points.get(0);
    Variable.Position to = points.get(points.size() - 1);
    double thickness = 0.8 + 4.2 * share;
    double head = 5 + thickness;
    // An arc leaves and arrives on the side that it is bound for, so that arrowheads do not pile
    // up.
    int parent = network.parents(v)[w];
    double x = from.x() + lean(points.get(1).x() - from.x(), width(parent));
    double y = from.y() + height(parent) / 2;
    svg.append("<g class=\"arc\" data-from=\"")
        .append(parent)
        .append("\" data-to=\"")
        .append(v)
        .append("\"><title>");
    svg.append(Markup.escape(network.variable(parent).name() + " → " + network.variable(v).name()))
        .append(": ")
        .append(Math.round(100 * share))
        .append("%</title>");
    svg.append("<path stroke-width=\"")
        .append(Text.fixed(thickness, 1))
        .append("\" d=\"M")
        .append(point(x, y));
    for (int i = 1; i < points.size(); i++) {
      boolean last = i == points.size() - 1;
      double nextX =
          last ? to.x() + lean(points.get(i - 1).x() - to.x(), width(v)) : points.get(i).x();
      double nextY = points.get(i).y() - (last ? height(v) / 2 + head : tallest / 2);
      svg.append('C')
          .append(point(x, (y + nextY) / 2))
          .append(' ')
          .append(point(nextX, (y + nextY) / 2))
          .append(' ')
          .append(point(nextX, nextY));
      x = nextX;
      y = last ? nextY : nextY + tallest;
      svg.append('V').append(Text.fixed(y, 1));
    }
    svg.append("\"/><polygon points=\"")
        .append(point(x - head / 1.7, y))
        .append(' ')
        .append(point(x + head / 1.7, y))
        .append(' ')
        .append(point(x, y + head))
        .append("\"/></g>\n");
  }

  private static double lean(double distance, double nodeWidth) {
    return (nodeWidth / 2 - 8) * distance / (Math.abs(distance) + 70);
  }

  private void node(int v) {
    svg.append("<g class=\"node doubt")
        .append(marginals.get(v).grade())
        .append("\" data-variable=\"")
        .append(v)
        .append("\" data-lines=\"")
        .append(bars(v))
        .append("\" transform=\"translate(")
        .append(point(layout.x(v), layout.y(v) - BAR_HEIGHT * bars(v) / 2))
        .append(")\"><title>");
    svg.append(Markup.escape(network.variable(v).name()))
        .append("</title><rect x=\"")
        .append(Text.fixed(-width(v) / 2, 1));
    svg.append("\" y=\"-14\" width=\"")
        .append(Text.fixed(width(v), 1))
        .append("\" height=\"")
        .append(Text.fixed(height(v), 0))
        .append("\" rx=\"7\"/><text y=\"4\">")
        .append(Markup.escape(shown(v)))
        .append("</text></g>\n");
  }

  private static String point(double x, double y) {
    return Text.fixed(x, 1) + " " + Text.fixed(y, 1);
  }
}

package dd.io.report;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.drawing.Layout;
import dd.io.text.Markup;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Optional;

/**
 * Draws a fitted network as SVG, each arc as thick as its parent's share π_w of the child's prior.
 */
final class NetworkDrawing {
  /** A browser would be slow to show more, and nobody could read it. */
  private static final int MOST_VARIABLES = 3_000;

  private static final int LONGEST_NAME = 22;
  private static final double HALF_HEIGHT = 14;

  private final FittedNetwork fit;
  private final Network network;
  private final Layout layout;
  private final StringBuilder svg = new StringBuilder();

  private NetworkDrawing(FittedNetwork fit) {
    this.fit = fit;
    network = fit.network();
    layout = Layout.of(network, this::width);
  }

  static String of(FittedNetwork fit) {
    if (fit.network().size() > MOST_VARIABLES) {
      return "<p class=\"notice\">The network has too many variables to draw; the limit is "
          + Text.number(MOST_VARIABLES)
          + ". Each table below links to its parents and children.</p>";
    }
    return new NetworkDrawing(fit).draw();
  }

  private String draw() {
    svg.append("<svg id=\"graph\" role=\"img\" aria-label=\"The network\" viewBox=\"0 0 ")
        .append(point(layout.width(), layout.height()))
        .append("\">\n");
    for (int v = 0; v < network.size(); v++) {
      Optional<Pi> pi =
          fit.tables().get(v).prior() instanceof TablePrior.Stated stated
              ? stated.pi()
              : Optional.empty();
      for (int w = 0; w < network.shape(v).parents(); w++) {
        arc(v, w, pi.isPresent() ? pi.get().parent(w) : 0);
      }
    }
    for (int v = 0; v < network.size(); v++) {
      node(v);
    }
    return svg.append("</svg>").toString();
  }

  private String shown(int v) {
    String name = network.variable(v).name();
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }

  /** Estimates the width of a name in the page's 12-pixel type. */
  private double width(int v) {
    return 20
        + shown(v)
            .codePoints()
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
    double y = from.y() + HALF_HEIGHT;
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
      double nextY = points.get(i).y() - HALF_HEIGHT - (last ? head : 0);
      svg.append('C')
          .append(point(x, (y + nextY) / 2))
          .append(' ')
          .append(point(nextX, (y + nextY) / 2))
          .append(' ')
          .append(point(nextX, nextY));
      x = nextX;
      y = last ? nextY : nextY + 2 * HALF_HEIGHT;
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
    double doubt = Support.typicalError(fit.tables().get(v));
    svg.append("<g class=\"node doubt")
        .append(Support.grade(doubt))
        .append("\" data-variable=\"")
        .append(v)
        .append("\" transform=\"translate(")
        .append(point(layout.x(v), layout.y(v)))
        .append(")\"><title>");
    svg.append(Markup.escape(network.variable(v).name()))
        .append("</title><rect x=\"")
        .append(Text.fixed(-width(v) / 2, 1));
    svg.append("\" y=\"-14\" width=\"")
        .append(Text.fixed(width(v), 1))
        .append("\" height=\"28\" rx=\"7\"/><text y=\"4\">")
        .append(Markup.escape(shown(v)))
        .append("</text></g>\n");
  }

  private static String point(double x, double y) {
    return Text.fixed(x, 1) + " " + Text.fixed(y, 1);
  }
}

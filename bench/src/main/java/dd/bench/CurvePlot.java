package dd.bench;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws losses against numbers of cases that double at each step. */
final class CurvePlot {
  private static final List<String> COLOURS = List.of("#0072b2", "#009e73", "#d55e00");
  private static final int LEFT = 60;
  private static final int RIGHT = 590;
  private static final int TOP = 20;
  private static final int BOTTOM = 290;
  private static final int TICK = 2;

  private CurvePlot() {}

  static String svg(List<String> names, int[] sizes, double[][] losses) {
    DoubleSummaryStatistics range =
        Arrays.stream(losses).flatMapToDouble(Arrays::stream).summaryStatistics();
    int low = (int) Math.floor(range.getMin() / TICK) * TICK;
    int high = (int) Math.ceil(range.getMax() / TICK) * TICK;
    IntUnaryOperator x = s -> LEFT + (RIGHT - LEFT) * s / (sizes.length - 1);
    DoubleToLongFunction y =
        loss -> Math.round(BOTTOM - (BOTTOM - TOP) * (loss - low) / (high - low));
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' width='620' height='340'"
                + " font-family='sans-serif' font-size='13'>\n"
                + "<rect width='620' height='340' fill='white'/>\n");
    for (int loss = low; loss <= high; loss += TICK) {
      svg.append(element("<path d='M? ?H?' stroke='#ddd'/>", LEFT, y.applyAsLong(loss), RIGHT));
      svg.append(
          element(
              "<text x='?' y='?' text-anchor='end'>?</text>",
              LEFT - 8,
              y.applyAsLong(loss) + 4,
              loss));
    }
    for (int s = 0; s < sizes.length; s++) {
      svg.append(
          element(
              "<text x='?' y='?' text-anchor='middle'>?</text>",
              x.applyAsInt(s),
              BOTTOM + 20,
              sizes[s]));
    }
    for (int c = 0; c < losses.length; c++) {
      StringJoiner points = new StringJoiner(" ");
      for (int s = 0; s < sizes.length; s++) {
        points.add(x.applyAsInt(s) + "," + y.applyAsLong(losses[c][s]));
      }
      svg.append(
          element(
              "<polyline points='?' fill='none' stroke='?' stroke-width='2.5'/>",
              points,
              COLOURS.get(c)));
      svg.append(
          element(
              "<text x='?' y='?' text-anchor='end' font-weight='bold' fill='?'>?</text>",
              RIGHT,
              TOP + 18 * (losses.length - c),
              COLOURS.get(c),
              names.get(c)));
    }
    return svg
        + "<text x='325' y='332' text-anchor='middle'>cases fitted</text>\n"
        + "<text transform='translate(18 155) rotate(-90)' text-anchor='middle'>held-out log-loss"
        + " per case</text>\n"
        + "</svg>\n";
  }

  /** Puts values in the places of a template's question marks. */
  private static String element(String template, Object... values) {
    String[] pieces = template.split("\\?", -1);
    return IntStream.range(0, values.length)
            .mapToObj(i -> pieces[i] + values[i])
            .collect(Collectors.joining())
        + pieces[values.length]
        + "\n";
  }
}

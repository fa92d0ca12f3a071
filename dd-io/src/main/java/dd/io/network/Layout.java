package dd.io.network;

import dd.core.network.Network;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Places a network in layers, parents above children. An arc that skips layers gets a waypoint in
 * each, so that it passes between the variables there.
 */
public final class Layout {
  /** The distance between layers. */
  public static final int STEP = 76;

  private static final int GAP = 14;
  private static final int MARGIN = 24;
  private static final int SWEEPS = 12;

  /** Past this many waypoints, further arcs are drawn straight. */
  private static final int MOST_WAYPOINTS = 30_000;

  private static final class Point {
    final int layer;
    final double width;
    final List<Point> above = new ArrayList<>();
    final List<Point> below = new ArrayList<>();
    double x;
    double wish;

    Point(int layer, double width) {
      this.layer = layer;
      this.width = width;
    }
  }

  private final List<Point> nodes = new ArrayList<>();
  private final List<List<Point>> layers = new ArrayList<>();

  /** By child and parent, the points of each arc from top to bottom. */
  private final List<List<List<Point>>> arcs = new ArrayList<>();

  private int waypoints;
  private double width;

  private final double step;

  private Layout(double step) {
    this.step = step;
  }

  /** Lays out a network whose variables have the given widths. */
  public static Layout of(Network network, IntToDoubleFunction widths) {
    return of(network, widths, STEP);
  }

  /** Lays it out with another distance between layers, for taller nodes. */
  public static Layout of(Network network, IntToDoubleFunction widths, double step) {
    Layout layout = new Layout(step);
    int[] depths = depths(network);
    for (int v = 0; v < depths.length; v++) {
      layout.nodes.add(layout.add(depths[v], widths.applyAsDouble(v)));
    }
    for (int v = 0; v < depths.length; v++) {
      Point child = layout.nodes.get(v);
      layout.arcs.add(
          Arrays.stream(network.parents(v))
              .mapToObj(parent -> layout.link(layout.nodes.get(parent), child))
              .toList());
    }
    layout.arrange();
    return layout;
  }

  /**
   * Puts each variable below its parents in a layer with room, then lowers it towards its children.
   */
  private static int[] depths(Network network) {
    int size = network.size();
    int room = Math.max(7, (int) (0.9 * Math.sqrt(size)));
    int[] order = network.topologicalOrder();
    int[] depths = new int[size];
    int[] filled = new int[size + 1];
    for (int v : order) {
      for (int parent : network.parents(v)) {
        depths[v] = Math.max(depths[v], depths[parent] + 1);
      }
      while (network.parents(v).length > 0 && filled[depths[v]] >= room) {
        depths[v]++;
      }
      filled[depths[v]]++;
    }
    int[] ceilings = new int[size];
    int[] children = new int[size];
    Arrays.fill(ceilings, size);
    for (int i = size - 1; i >= 0; i--) {
      int v = order[i];
      int[] parents = network.parents(v);
      if (children[v] >= parents.length) {
        filled[depths[v]]--;
        depths[v] = children[v] > 0 ? ceilings[v] - 1 : firstWithRoom(filled, room);
        filled[depths[v]]++;
      }
      for (int parent : parents) {
        ceilings[parent] = Math.min(ceilings[parent], depths[v]);
        children[parent]++;
      }
    }
    return depths;
  }

  private static int firstWithRoom(int[] filled, int room) {
    int layer = 0;
    while (filled[layer] >= room) {
      layer++;
    }
    return layer;
  }

  private Point add(int layer, double pointWidth) {
    while (layers.size() <= layer) {
      layers.add(new ArrayList<>());
    }
    Point point = new Point(layer, pointWidth);
    layers.get(layer).add(point);
    return point;
  }

  private List<Point> link(Point parent, Point child) {
    List<Point> path = new ArrayList<>(List.of(parent));
    boolean routed = waypoints + child.layer - parent.layer <= MOST_WAYPOINTS;
    for (int layer = parent.layer + 1; routed && layer < child.layer; layer++, waypoints++) {
      path.add(add(layer, -GAP / 2.0));
    }
    path.add(child);
    for (int i = 1; i < path.size(); i++) {
      path.get(i).above.add(path.get(i - 1));
      path.get(i - 1).below.add(path.get(i));
    }
    return path;
  }

  /**
   * Sweeps down and up, moving each point to the mean of its neighbours; the last sweeps use both
   * sides.
   */
  private void arrange() {
    layers.forEach(Layout::spread);
    // Left to themselves the layers drift apart, so they keep near the width of the widest.
    double reach =
        Math.max(
            400,
            layers.stream()
                .flatMap(List::stream)
                .mapToDouble(point -> point.x)
                .max()
                .orElseThrow());
    for (int sweep = 0; sweep < 2 * SWEEPS; sweep++) {
      boolean down = sweep % 2 == 0;
      for (int i = 0; i < layers.size(); i++) {
        List<Point> layer = layers.get(down ? i : layers.size() - 1 - i);
        for (Point point : layer) {
          List<Point> neighbours = new ArrayList<>(down ? point.above : point.below);
          if (sweep >= SWEEPS || neighbours.isEmpty()) {
            neighbours.addAll(down ? point.below : point.above);
          }
          point.wish = neighbours.stream().mapToDouble(other -> other.x).average().orElse(point.x);
        }
        layer.sort(Comparator.comparingDouble(point -> point.wish));
        layer.forEach(point -> point.wish = Math.max(-reach, Math.min(reach, point.wish)));
        spread(layer);
      }
    }
    List<Point> all = layers.stream().flatMap(List::stream).toList();
    double left = all.stream().mapToDouble(point -> point.x - point.width / 2).min().orElseThrow();
    for (Point point : all) {
      point.x += MARGIN - left;
      width = Math.max(width, point.x + point.width / 2 + MARGIN);
    }
  }

  /**
   * Moves the points as near their wishes as their order and widths allow, by pooling neighbours
   * that clash.
   */
  private static void spread(List<Point> layer) {
    int size = layer.size();
    double[] offsets = new double[size];
    double[] sums = new double[size];
    int[] counts = new int[size];
    int pools = 0;
    for (int i = 0; i < size; i++) {
      offsets[i] =
          i == 0 ? 0 : offsets[i - 1] + (layer.get(i - 1).width + layer.get(i).width) / 2 + GAP;
      sums[pools] = layer.get(i).wish - offsets[i];
      counts[pools++] = 1;
      for (;
          pools > 1 && sums[pools - 2] / counts[pools - 2] > sums[pools - 1] / counts[pools - 1];
          pools--) {
        sums[pools - 2] += sums[pools - 1];
        counts[pools - 2] += counts[pools - 1];
      }
    }
    for (int pool = 0, i = 0; pool < pools; pool++) {
      for (int end = i + counts[pool]; i < end; i++) {
        layer.get(i).x = sums[pool] / counts[pool] + offsets[i];
      }
    }
  }

  /** Returns the width of the drawing. */
  public double width() {
    return width;
  }

  /** Returns the height of the drawing. */
  public double height() {
    return layers.size() * step - STEP + 3 * MARGIN;
  }

  /** Returns the horizontal centre of a variable. */
  public double x(int variable) {
    return nodes.get(variable).x;
  }

  /** Returns the vertical centre of a variable. */
  public double y(int variable) {
    return y(nodes.get(variable));
  }

  private double y(Point point) {
    return 1.5 * MARGIN + (step - STEP) / 2 + point.layer * step;
  }

  /**
   * Returns the points of the arc from a variable's parent w, from the parent's centre to the
   * variable's.
   */
  public List<Variable.Position> arc(int variable, int w) {
    return arcs.get(variable).get(w).stream()
        .map(point -> new Variable.Position(point.x, y(point)))
        .toList();
  }
}

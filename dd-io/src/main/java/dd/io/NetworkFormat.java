package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.support.Folding;
import dd.io.network.Aliases;
import dd.io.network.bif.BifWriter;
import dd.io.network.hugin.NetWriter;
import dd.io.network.netica.DneWriter;
import dd.io.network.xml.XdslWriter;
import dd.io.network.xml.XmlBifWriter;
import dd.io.results.CsvWriters;
import dd.io.saved.NetworkJsonWriter;
import dd.prior.result.FittedNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The formats in which a network can be written. */
public enum NetworkFormat {
  /** BIF, as bnlearn and pgmpy read it. */
  BIF(".bif"),

  /** ddnet's own format: the only one for a structure alone, and for all that a fit found. */
  JSON(".json"),

  /** XMLBIF 0.3, which Weka reads. */
  XML(".xml", ".xbif", ".xmlbif"),

  /** Hugin NET. */
  NET(".net"),

  /** GeNIe XDSL. */
  XDSL(".xdsl"),

  /** A line for each cell, for spreadsheets. It cannot be read back as a network. */
  CSV(".csv"),
  /**
   * Netica's text format.
   *
   * @since 1.1
   */
  DNE(".dne", ".dnet"),
  /**
   * XMLBIF 0.3 for pyAgrum, which cannot load the DTD that Weka asks for.
   *
   * @since 1.3
   */
  BIFXML(".bifxml");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  NetworkFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /**
   * Returns the format that a file's extension names, before any {@code .gz}.
   *
   * @throws InputException if it names none
   */
  public static NetworkFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (NetworkFormat format : values()) {
      for (String extension : format.extensions) {
        if (name.endsWith(extension) || name.endsWith(extension + ".gz")) {
          return format;
        }
      }
    }
    throw new InputException(
        "the name "
            + file
            + " gives no format; end it in one of "
            + String.join(", ", Arrays.stream(values()).map(NetworkFormat::extension).toList()));
  }

  /**
   * Returns the usual extension, with its dot.
   *
   * @since 1.1
   */
  public String extension() {
    return extensions.get(0);
  }

  /**
   * Returns a network in this format.
   *
   * @param warnings hears of names that had to be replaced, and of broken tables that JSON leaves
   *     out
   * @throws InputException if the format needs tables, and a variable has none
   */
  public Content content(Network network, Consumer<String> warnings) {
    Remark.Listener listener = Remark.Listener.of(warnings);
    List<Remark> broken = new ArrayList<>();
    for (int v = 0; v < network.size(); v++) {
      if (this == JSON) {
        String name = network.variable(v).name();
        network
            .whyUnusable(v)
            .ifPresent(
                reason ->
                    broken.add(
                        Remark.warning("broken-table", reason + "; it is left out").about(name)));
      } else {
        network.table(v);
      }
    }
    Folding.fold(broken).forEach(listener::hear);
    return switch (this) {
      case BIF -> out -> BifWriter.write(new Aliases(network, BifWriter.RULES, listener), out);
      case JSON -> out -> NetworkJsonWriter.write(network, out);
      case XML, BIFXML ->
          out ->
              XmlBifWriter.write(
                  new Aliases(network, XmlBifWriter.RULES, listener), this == XML, out);
      case NET -> out -> NetWriter.write(new Aliases(network, NetWriter.RULES, listener), out);
      case XDSL ->
          out -> XdslWriter.write(new Aliases(network, XdslWriter.RULES, listener), listener, out);
      case DNE -> out -> DneWriter.write(new Aliases(network, DneWriter.RULES, listener), out);
      case CSV -> out -> CsvWriters.cells(network, null, Double.NaN, out);
    };
  }

  /** Returns a fit in this format. JSON and CSV add the counts, and intervals at the level. */
  public Content content(FittedNetwork fit, double level, Consumer<String> warnings) {
    Interval.checkLevel(level);
    return switch (this) {
      case JSON -> out -> NetworkJsonWriter.write(fit, level, out);
      case CSV -> out -> CsvWriters.cells(fit.network(), fit, level, out);
      default -> content(fit.network(), warnings);
    };
  }
}

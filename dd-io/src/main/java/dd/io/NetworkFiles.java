package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.io.saved.FitJson;
import dd.io.saved.PriorJsonReader;
import dd.io.saved.SignsJson;
import dd.prior.TablePrior;
import dd.prior.result.SavedFit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads networks and the priors that go with them. The format is recognised by content: BIF,
 * XMLBIF, Hugin NET, XDSL, Netica's DNE, DSC, JSON, a bnlearn model string, or a plain graph.
 */
public final class NetworkFiles {
  private NetworkFiles() {}

  /**
   * Reads a network with those of its tables that are usable.
   *
   * @param warnings hears of repairs, such as rows that had to be normalised
   * @throws InputException if the file is broken, or holds no plain discrete network
   */
  public static Network read(Source source, Consumer<String> warnings) {
    return read(source, true, Remark.Listener.of(warnings));
  }

  /** Reads a network without its tables, which is all that a fit needs. */
  public static Network readStructure(Source source, Consumer<String> warnings) {
    return read(source, false, Remark.Listener.of(warnings));
  }

  private static Network read(Source source, boolean withTables, Remark.Listener warnings) {
    String file = source.toString();
    if (file.toLowerCase(Locale.ROOT).endsWith(".neta")) {
      throw new InputException(
              "this is Netica's binary format, which ddnet does not read; save the network in"
                  + " Netica as .dne")
          .at(file, 0);
    }
    return Recognition.draft(file, source.networkText(warnings), withTables)
        .build(withTables, warnings);
  }

  /**
   * Reads priors by the name of their variable, from a file of priors or the JSON of a fit.
   *
   * @param network the network that they are for, with its states
   */
  public static Map<String, TablePrior> readPriors(Source source, Network network) {
    return PriorJsonReader.read(source.toString(), source.text(warning -> {}), network);
  }

  /**
   * Reads the signs and orders of a file of priors or the JSON of a fit, for {@code
   * Fitter.withSigns}.
   *
   * @since 1.2
   */
  public static Signs readSigns(Source source) {
    return SignsJson.read(source.toString(), source.text(warning -> {}));
  }

  /**
   * Returns the variables that a file of priors pins. They need no column, which has to be known
   * before the data has given the network its states.
   *
   * @throws InputException if the file holds no priors
   * @since 1.1
   */
  public static Set<String> readPinned(Source source) {
    return PriorJsonReader.pinned(source.toString(), source.text(warning -> {}));
  }

  /**
   * Reads the JSON of a fit with its counts and priors, for {@code Fitter.restore}.
   *
   * @return nothing if the file holds a network alone
   * @throws InputException if the file is broken, or holds no network
   * @since 1.1
   */
  public static Optional<SavedFit> readFit(Source source, Consumer<String> warnings) {
    Remark.Listener listener = Remark.Listener.of(warnings);
    String text = source.networkText(listener);
    Optional<SavedFit> fit =
        Recognition.isJson(text)
            ? FitJson.read(source.toString(), text, listener)
            : Optional.empty();
    if (fit.isEmpty()) {
      Recognition.draft(source.toString(), text, false).build(false, warning -> {});
    }
    return fit;
  }

  /**
   * Returns the fit in a file that may as well hold cases, by a look at its start. Returns nothing
   * for a pipe, which can be read only once.
   *
   * @throws InputException if it is a broken fit
   * @since 1.3
   */
  public static Optional<SavedFit> findFit(Source source) {
    Remark.Listener leftToTheReader = remark -> {};
    return source.isRepeatable() && DataFormats.isJson(source)
        ? FitJson.read(source.toString(), source.text(leftToTheReader), leftToTheReader)
        : Optional.empty();
  }
}

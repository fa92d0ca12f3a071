package dd.app.command;

import dd.core.Remark;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.NetworkFiles;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import dd.prior.result.SavedFit;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network with tables, as a file has it.
 *
 * @param fit the whole fit, if the file is the JSON of one
 * @param level that of the fit's intervals
 */
record KnownNetwork(Network network, @Nullable FittedNetwork fit, double level) {
  static KnownNetwork read(Invocation call, String file) {
    Source source = call.source(file);
    byte[] content = KeptFits.content(file).orElse(null);
    KnownNetwork known =
        content == null
            ? restore(call, file, source, null)
            : KeptFits.find(content).orElseGet(() -> restore(call, file, source, content));
    if (known.fit != null) {
      known.fit.remarks().stream()
          .filter(remark -> remark.severity() == Remark.Severity.WARNING)
          .forEach(call.console::hear);
    }
    return known;
  }

  /** A fit is restored from the very bytes that it is kept under, since its file may change. */
  private static KnownNetwork restore(
      Invocation call, String file, Source given, byte @Nullable [] content) {
    Source whole =
        file.equals("-") || !Files.isRegularFile(Path.of(file)) ? given.inMemory() : given;
    Source source =
        content == null ? whole : Source.of(given.toString(), new ByteArrayInputStream(content));
    List<Remark> warnings = new ArrayList<>();
    SavedFit saved = NetworkFiles.readFit(source, (Remark.Listener) warnings::add).orElse(null);
    if (saved == null) {
      return new KnownNetwork(NetworkFiles.read(whole, call.console), null, Double.NaN);
    }
    FittedNetwork fit = Fitter.restore(saved);
    warnings.forEach(call.console::hear);
    KnownNetwork known = new KnownNetwork(fit.network(), fit, saved.level());
    // A warning about the file names it, and has to be given each time.
    if (content != null && warnings.isEmpty()) {
      KeptFits.keep(content, known);
    }
    return known;
  }
}

package dd.app.command;

import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.NetworkFiles;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import dd.prior.result.SavedFit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network with tables, as a file has it.
 *
 * @param fit the whole fit, if the file is the JSON of one
 * @param level that of the fit's intervals
 */
record KnownNetwork(Network network, @Nullable FittedNetwork fit, double level) {
  static KnownNetwork read(Invocation call, String file) {
    Source source =
        file.equals("-") || !Files.isRegularFile(Path.of(file))
            ? call.source(file).inMemory()
            : call.source(file);
    List<String> warnings = new ArrayList<>();
    SavedFit saved = NetworkFiles.readFit(source, warnings::add).orElse(null);
    if (saved == null) {
      return new KnownNetwork(NetworkFiles.read(source, call.console::warn), null, Double.NaN);
    }
    FittedNetwork fit = Fitter.restore(saved);
    Stream.concat(warnings.stream(), fit.warnings().stream()).forEach(call.console::warn);
    return new KnownNetwork(fit.network(), fit, saved.level());
  }
}

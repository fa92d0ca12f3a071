package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A library that may not be installed, and a script that reads, fits and writes with it. */
record Peer(String name, String program, String script, String extension) {
  /** Returns pyAgrum and bnlearn if they load. PYTHON and RSCRIPT may name their programs. */
  static List<Peer> installed(Workspace work) {
    String python = Objects.toString(System.getenv("PYTHON"), "python3");
    String r = Objects.toString(System.getenv("RSCRIPT"), "Rscript");
    return Stream.of(
            new Peer("pyAgrum", python, "agrum_fit.py", ".bifxml")
                .ifItLoads(work, "-c", "import pyagrum"),
            new Peer("bnlearn", r, "bnlearn_fit.R", ".bif")
                .ifItLoads(work, "-e", "library(bnlearn)"))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Peer> ifItLoads(Workspace work, String flag, String code) {
    try {
      work.run(program, flag, code);
      return Optional.of(this);
    } catch (IOException absent) {
      System.err.println(name + " is left out, since " + program + " cannot load it.");
      return Optional.empty();
    }
  }

  /** Fits the workspace's network, which must have been saved with this peer's extension. */
  Workspace.Run fit(Workspace work, Path cases) throws IOException {
    return work.run(
        program,
        Path.of(System.getProperty("ddnet.root"), "bench", "clients", script),
        work.file("net" + extension),
        cases,
        work.file("out" + extension));
  }

  /** Describes a run, with the part of it that came after the library was loaded. */
  static String describe(Workspace.Run run) {
    return run + " (" + Text.fixed(Double.parseDouble(run.output().strip()), 2) + " s)";
  }
}

import org.jspecify.annotations.NullMarked;

/** The command line: parses arguments, calls the other modules, and prints. It exports nothing. */
@NullMarked
module dd.app {
  requires dd.fit;
  requires dd.io;
  requires info.picocli;

  opens dd.app.command to
      info.picocli;
}

package dd.app;

import dd.app.command.Ddnet;
import dd.app.view.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;

/** The entry point. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with 0 if it is done, 1 for bad input, or 2 for bad usage. */
  public static void main(String[] args) {
    // The parser would otherwise look for Groovy, and for types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(time|sql)\\..*");
    // The launcher knows which streams are terminals; Java 17 cannot tell them apart.
    String terminals = System.getProperty("ddnet.terminals", "");
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminals.contains("1"),
            terminals.contains("2"));
    System.exit(Ddnet.run(console, args));
  }
}

package dd.app.command;

import dd.app.view.Console;
import dd.core.InputException;
import dd.core.support.Text;
import dd.io.saved.BatchJson;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "Run many commands in one process.",
      "Each line of standard input is a JSON array of arguments. Its answer is one line of JSON,"
          + " with the command's status, output, messages and remarks."
    },
    footer = "  echo '[\"fit\", \"net.bif\", \"cases.csv\", \"-o\", \"fit.json\"]' | ddnet batch")
final class BatchCommand extends Subcommand {
  private static final int LONGEST_LINE = 1 << 24;

  @SuppressWarnings("UnusedVariable") // The parser starts it.
  @Mixin
  private ParentWatch parent;

  @Override
  void run(Invocation call) {
    InputStream in = new BufferedInputStream(call.standardInput());
    try {
      for (long number = 1; ; number++) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = in.read();
        if (next < 0) {
          return;
        }
        for (; next >= 0 && next != '\n'; next = in.read()) {
          if (line.size() <= LONGEST_LINE) {
            line.write(next);
          }
        }
        answer(call, line, number);
      }
    } catch (IOException e) {
      throw new InputException(
          InputException.Kind.UNREADABLE, "cannot read standard input: " + e.getMessage(), null);
    }
  }

  private static void answer(Invocation call, ByteArrayOutputStream line, long number) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    Console console = new Console(null, output, messages, false, false);
    int status = run(console, line, number);
    call.console.print(
        out ->
            BatchJson.answer(
                status,
                output.toString(StandardCharsets.UTF_8),
                messages.toString(StandardCharsets.UTF_8),
                console.shown(),
                out));
  }

  private static int run(Console console, ByteArrayOutputStream line, long number) {
    List<String> arguments;
    try {
      if (line.size() > LONGEST_LINE) {
        throw InputException.tooLarge(
                "the line is longer than the limit of " + Text.count(LONGEST_LINE, "byte"))
            .at("standard input", number);
      }
      arguments = BatchJson.arguments(line.toString(StandardCharsets.UTF_8), number);
    } catch (InputException e) {
      console.show(e.remark());
      return Ddnet.BAD_USAGE;
    }
    return Ddnet.run(console, arguments.toArray(new String[0]));
  }
}

package dd.app.view;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.Remark;
import dd.core.support.Text;
import dd.io.Content;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The three standard streams. Results go to standard output, and all else to standard error. */
public final class Console implements Remark.Listener {
  /** The width that output keeps to. */
  public static final int WIDTH = 80;

  private final @Nullable InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean colourOut;
  private final boolean colourErr;
  private final boolean outIsTerminal;
  private final boolean errIsTerminal;
  private final List<Remark> transcript = new ArrayList<>();
  private final List<Remark> shown = new ArrayList<>();
  private final ProgressLine progress;
  private boolean quiet;

  /** Standard output's reader has gone, as after {@code | head}, which is no fault. */
  public static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Wraps the streams, which always carry UTF-8. A command in a batch has no input. */
  public Console(
      @Nullable InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsTerminal,
      boolean errIsTerminal) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8));
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
    boolean colour = System.getenv("NO_COLOR") == null && !"dumb".equals(System.getenv("TERM"));
    colourOut = colour && outIsTerminal;
    colourErr = colour && errIsTerminal;
    progress = new ProgressLine(this.err, System::nanoTime);
  }

  /** Returns standard input, if the command has any. */
  public Optional<InputStream> in() {
    return Optional.ofNullable(in);
  }

  /** Silences summaries and progress. Warnings and errors still show. */
  public void beQuiet() {
    quiet = true;
  }

  /** Returns whether standard output takes colour. */
  public boolean hasColour() {
    return colourOut;
  }

  /** Returns the listener that shows progress, on a terminal only. */
  public Progress progress() {
    return errIsTerminal && !quiet ? progress : Progress.NONE;
  }

  /**
   * Writes a file's content to standard output. On a terminal, control characters are spelled out.
   */
  public void printFile(Content content) {
    print(
        !outIsTerminal
            ? content
            : terminal ->
                content.writeTo(
                    new Writer() {
                      @Override
                      public void write(char[] text, int offset, int length) throws IOException {
                        for (int i = offset; i < offset + length; i++) {
                          terminal.write(
                              text[i] == '\n' || text[i] == '\t'
                                  ? String.valueOf(text[i])
                                  : Text.printable(String.valueOf(text[i])));
                        }
                      }

                      @Override
                      public void flush() throws IOException {
                        terminal.flush();
                      }

                      @Override
                      public void close() {}
                    }));
  }

  /** Shows a remark, and keeps it for the report. */
  @Override
  public void hear(Remark remark) {
    transcript.add(remark.spelled(Flags::spell));
    show(remark, "");
  }

  /** Shows a remark that the report does not need. */
  public void show(Remark remark) {
    show(remark, "");
  }

  /** Returns the remarks that were heard so far, for the report. */
  public List<Remark> transcript() {
    return List.copyOf(transcript);
  }

  /** Returns every remark that was shown, with flags for its options. */
  public List<Remark> shown() {
    return List.copyOf(shown);
  }

  /** Writes a view, which has made its own text safe, to standard output. */
  public void print(Content content) {
    progress.clear();
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    } catch (UncheckedIOException e) {
      throw failure(Objects.requireNonNull(e.getCause()));
    }
  }

  private static RuntimeException failure(IOException e) {
    return Pipes.isClosed(e)
        ? new ClosedPipe()
        : new InputException(
            InputException.Kind.UNWRITABLE,
            "cannot write to standard output: " + e.getMessage(),
            null);
  }

  /** Returns a heading for standard output, with a line end. */
  public String heading(String text) {
    return paint(colourOut, "1", wrap(text, "  ")) + "\n";
  }

  /** Tells the user what was done. */
  public void summary(String text) {
    show(Remark.note("summary", text));
  }

  /** Shows a remark, with an ending that is of use only to one who types commands. */
  public void show(Remark remark, String ending) {
    if (quiet && remark.severity() == Remark.Severity.NOTE) {
      return;
    }
    Remark spelled = remark.spelled(Flags::spell);
    shown.add(spelled);
    String text = spelled + ending;
    switch (remark.severity()) {
      case NOTE -> say(wrap(text, "  "));
      case WARNING -> message("warning:", "33", text);
      case ERROR -> message("error:", "1;31", text);
    }
  }

  /** A message stays on one line for logs and grep, and is folded for a terminal. */
  private void message(String label, String colour, String text) {
    String line =
        errIsTerminal ? wrap(label + " " + text, "  ") : Text.printable(label + " " + text);
    say(paint(colourErr, colour, label) + line.substring(label.length()));
  }

  /** Writes text to standard error as it is. */
  public void say(String text) {
    progress.clear();
    err.print(text + "\n");
    err.flush();
  }

  /** Removes any progress that is still showing. */
  public void finish() {
    progress.clear();
  }

  private static String paint(boolean colour, String code, String text) {
    return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
  }

  /** Folds text at spaces to the width, and indents the later lines. */
  public static String wrap(String text, String indent) {
    StringBuilder folded = new StringBuilder();
    int lineStart = 0;
    for (String word : Text.printable(text).split(" ", -1)) {
      if (folded.length() > 0 && folded.length() - lineStart + 1 + word.length() > WIDTH) {
        lineStart = folded.length() + 1;
        folded.append('\n').append(indent);
      } else if (folded.length() > 0) {
        folded.append(' ');
      }
      folded.append(word);
    }
    return folded.toString();
  }
}

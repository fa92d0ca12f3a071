package dd.app.view;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Tells a reader that has gone from other failures to write. */
final class Pipes {
  private Pipes() {}

  /**
   * Java gives only the system's message, in the user's language, so this breaks a pipe of its own
   * to compare.
   */
  static boolean isClosed(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      if (message.equals(broken.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe");
  }
}

package dd.io.text;

import dd.core.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Names places in files, and failures to reach files, the same way in every message. */
public final class Place {
  private Place() {}

  /** Returns a file and line, such as {@code cases.csv, line 7}. */
  public static String of(String file, long line) {
    return file + ", line " + line;
  }

  /** Returns a fault at a line of a file. */
  public static InputException fault(String file, long line, String message) {
    return new InputException(message).at(file, line);
  }

  /** Explains why a file could not be read or written. */
  public static InputException failure(String verb, String file, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder; check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileSystemException refusal && refusal.getReason() != null) {
      reason = refusal.getReason();
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      reason =
          "its gzip data is damaged, cut short, or followed by something else; copy or pack it"
              + " again";
    } else if (cause instanceof CharacterCodingException) {
      reason = "it is not valid in its encoding; save it as UTF-8";
    }
    boolean damaged =
        cause instanceof ZipException
            || cause instanceof EOFException
            || cause instanceof CharacterCodingException;
    InputException.Kind kind =
        verb.equals("write")
            ? InputException.Kind.UNWRITABLE
            : damaged ? InputException.Kind.INVALID : InputException.Kind.UNREADABLE;
    InputException failure =
        new InputException(kind, "cannot " + verb + " " + file + ": " + reason, file);
    failure.initCause(cause);
    return failure;
  }
}

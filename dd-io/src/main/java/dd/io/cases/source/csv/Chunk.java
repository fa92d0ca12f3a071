package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.core.support.CaseBlock;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Decoding;
import dd.io.text.Fields;
import dd.io.text.Limits;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Some whole lines of a file, parsed straight from their bytes. It takes only plain lines: one
 * record each, with quotes only around whole fields. On anything else, a fault included, it gives
 * up, and {@link TextRows} reads on from the start of the chunk. Reusable.
 */
final class Chunk {
  /** Spare bytes after the last line, so that eight can be read at any place in it. */
  static final int PADDING = 16;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGHS = 0x8080808080808080L;
  private static final int GIVE_UP = -1;
  private static final int LONGEST_TOKEN = 256;

  final CaseBlock cases;
  byte[] bytes;
  int length;
  int lines;
  int emptyRows;

  private final Format format;
  private final CaseDecoder decoder;

  /** Where the last line that is a case starts. */
  private int lastCase;

  private final int[] roles;
  private final byte separator;

  /** By field, shared by all chunks of a file. */
  private final TokenTable[] tables;

  /**
   * What all chunks of a file share.
   *
   * @param spare how many fields at the end of a line must be empty
   * @param emptyCases whether an empty line can be a case
   */
  record Format(
      CaseFilter filter, CaseDecoder decoder, char separator, int spare, boolean emptyCases) {}

  Chunk(Format format, TokenTable[] tables, int capacity) {
    this.format = format;
    this.tables = tables;
    decoder = format.decoder;
    roles = decoder.roles();
    separator = (byte) format.separator;
    bytes = new byte[capacity + PADDING];
    cases = decoder.newBlock();
  }

  /** Returns the fields of the last case, roughly split when asked, for a look at its label. */
  Supplier<List<String>> lastFields() {
    int end = lastCase;
    while (end < length && bytes[end] != '\n' && bytes[end] != '\r') {
      end++;
    }
    byte[] line = Arrays.copyOfRange(bytes, lastCase, end);
    return () -> {
      List<String> fields =
          Fields.split(Decoding.text(line, 0, line.length).replace("\"", ""), format.separator);
      return fields.size() == roles.length ? fields : List.of();
    };
  }

  /**
   * Parses the first {@link #length} bytes, which end with a line feed, and returns whether all
   * were plain.
   */
  boolean parse() {
    cases.clear();
    lines = 0;
    emptyRows = 0;
    lastCase = 0;
    try {
      for (int at = 0; at < length; lines++) {
        at = line(at);
        if (at == GIVE_UP) {
          return false;
        }
      }
      return true;
    } catch (InputException leftToTheSlowPath) {
      return false;
    }
  }

  /** Returns where the next line starts. */
  private int line(int start) {
    int at = start;
    while (bytes[at] == separator || bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '"') {
      at++;
    }
    if (bytes[at] == '\n' || bytes[at] == '\r') {
      return emptyLine(start, at);
    }
    lastCase = start;
    return fields(start);
  }

  /**
   * Takes the fields that were seen before eight bytes at a time, and returns where the next line
   * starts. This loop is where a large file's time goes.
   */
  private int fields(int start) {
    byte[] text = bytes;
    int[][] states = cases.columns();
    int index = cases.append();
    cases.lines()[index] = lines + 1L;
    int last = roles.length - 1;
    int at = start;
    for (int field = 0; field <= last; field++) {
      byte terminator = field == last ? (byte) '\n' : separator;
      long word = (long) WORDS.get(text, at);
      int size = sizeBefore(word, terminator);
      int code =
          size < Long.BYTES
              ? tables[field].find(TokenTable.shortKey(word, size))
              : TokenTable.UNKNOWN;
      if (code != TokenTable.UNKNOWN) {
        states[roles[field]][index] = code;
        at += size + 1;
      } else {
        at =
            size < Long.BYTES
                ? unfamiliarField(field, at, terminator)
                : longField(field, at, terminator);
        if (at == GIVE_UP) {
          break;
        }
      }
    }
    return at;
  }

  private int emptyLine(int start, int end) {
    if (format.emptyCases) {
      return GIVE_UP;
    }
    emptyRows++;
    for (int at = start; at < end; at++) {
      if (bytes[at] == '"') {
        return GIVE_UP;
      }
    }
    return bytes[end] == '\n' ? end + 1 : bytes[end + 1] == '\n' ? end + 2 : GIVE_UP;
  }

  private int longField(int field, int from, byte terminator) {
    if (roles[field] < 0) {
      return unfamiliarField(field, from, terminator);
    }
    long hash = 0;
    for (int at = from; at < length; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      int size = sizeBefore(word, terminator);
      if (size < Long.BYTES) {
        int code =
            tables[field].find(
                TokenTable.longKey(hash, TokenTable.shortKey(word, size)), bytes, from, at + size);
        if (code == TokenTable.UNKNOWN) {
          break;
        }
        cases.columns()[roles[field]][cases.size() - 1] = code;
        return at + size + 1;
      }
      hash = TokenTable.mix(hash, word);
    }
    return unfamiliarField(field, from, terminator);
  }

  /** Returns how many bytes of a word come before a given one; 8 if it is not there. */
  private static int sizeBefore(long word, byte sought) {
    long differences = word ^ (sought * ONES);
    return Long.numberOfTrailingZeros((differences - ONES) & ~differences & HIGHS) >>> 3;
  }

  /** Takes any plain field a byte at a time. */
  private int unfamiliarField(int field, int from, byte terminator) {
    boolean quoted = bytes[from] == '"';
    int end = quoted ? endOfQuoted(from) : endOfBare(from);
    int to = end != GIVE_UP && terminator == '\n' && bytes[end] == '\r' ? end + 1 : end;
    if (end == GIVE_UP || bytes[to] != terminator || end - from > Limits.FIELD_LENGTH) {
      return GIVE_UP;
    }
    int role = roles[field];
    if (field >= roles.length - format.spare && end > from) {
      return GIVE_UP;
    }
    if (role == Wanted.WEIGHT) {
      cases.weights()[cases.size() - 1] *= decoder.weight(field, text(from, end, quoted));
    } else if (role >= 0) {
      long key = key(from, to);
      int code = tables[field].find(key, bytes, from, to);
      if (code == TokenTable.UNKNOWN) {
        String text = text(from, end, quoted);
        code = decoder.state(role, text);
        if (format.filter.needsRow(field, text, code)) {
          return GIVE_UP;
        }
        if (to - from <= LONGEST_TOKEN) {
          tables[field] = tables[field].with(key, Arrays.copyOfRange(bytes, from, to), code);
        }
      }
      cases.columns()[role][cases.size() - 1] = code;
    }
    return to + 1;
  }

  private int endOfBare(int from) {
    int at = from;
    while (bytes[at] != separator && bytes[at] != '\n' && bytes[at] != '\r' && bytes[at] != '"') {
      at++;
    }
    return at;
  }

  private int endOfQuoted(int from) {
    for (int at = from + 1; bytes[at] != '\n' && bytes[at] != '\r'; at++) {
      if (bytes[at] == '"' && bytes[++at] != '"') {
        return at;
      }
    }
    return GIVE_UP;
  }

  private String text(int from, int to, boolean quoted) {
    String text = Decoding.text(bytes, from, to);
    return quoted && !text.equals(Fields.QUOTED_NA)
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }

  private long key(int from, int to) {
    long hash = 0;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = TokenTable.mix(hash, (long) WORDS.get(bytes, at));
    }
    long tail = TokenTable.shortKey((long) WORDS.get(bytes, at), to - at);
    return at == from ? tail : TokenTable.longKey(hash, tail);
  }
}

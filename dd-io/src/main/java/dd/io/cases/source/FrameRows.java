package dd.io.cases.source;

import dd.core.InputException;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Numbers;
import dd.io.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A data frame as the packages for R and Python send it. Its layout is stated, so every row is a
 * case, and a file that was cut short is refused.
 *
 * <p>After the signature come the version, the number of rows and the columns' names, and then each
 * column's {@link Kind} and different values. The rows follow in blocks of {@value #BLOCK}, a
 * column at a time. A cell is the number of its value, from 1, or 0 if it is missing; it takes one
 * byte in a column of at most {@value #FEW} values. Any other integer takes four, the lowest first.
 * A list starts with its size, and one of texts goes on with their lengths, and then their UTF-8.
 */
public final class FrameRows implements Rows {
  private static final byte[] SIGNATURE = "\0ddnet-frame".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final int BLOCK = 1 << 14;
  private static final int FEW = 127;
  private static final int UNSEEN = Integer.MIN_VALUE;

  /** What a column's values are. */
  private enum Kind {
    /** It has neither values nor cells. The name alone serves for warnings and suggestions. */
    UNSENT,
    DOUBLES,
    TEXTS,
    /** Texts that are also the states, in order, of a variable that declares none. */
    LEVELS
  }

  private final String file;
  private final InputStream in;
  private final int size;
  private final List<Column> columns = new ArrayList<>();
  private final Heading heading;

  /** A column, with its part of the current block. */
  private final class Column {
    private final int values;
    private final IntFunction<String> value;
    private final int width;

    /** By code, the state of each value that has occurred. */
    private final int[] states;

    private ByteBuffer cells = ByteBuffer.allocate(0);

    Column(int values, IntFunction<String> value, boolean sent) {
      this.values = values;
      this.value = value;
      width = !sent ? 0 : values <= FEW ? 1 : Integer.BYTES;
      states = new int[values + 1];
      Arrays.fill(states, UNSEEN);
    }

    int code(int row) {
      int code = width == 0 ? 0 : width == 1 ? cells.get(row) : cells.getInt(width * row);
      if (code < 0 || code > values) {
        throw broken();
      }
      return code;
    }

    String text(int row) {
      int code = code(row);
      return code == 0 ? "" : value.apply(code - 1);
    }

    void decode(int v, CaseDecoder decoder, CaseBlock cases) {
      int[] decoded = cases.columns()[v];
      for (int row = 0; row < cases.size(); row++) {
        int code = code(row);
        if (states[code] == UNSEEN) {
          states[code] = decoder.state(v, text(row));
        }
        decoded[row] = states[code];
      }
    }
  }

  /** Reads all that comes before the rows, and refuses a frame that lacks a wanted column's. */
  public FrameRows(String file, InputStream in, Wanted wanted) throws IOException {
    this.file = file;
    this.in = in;
    bytes(SIGNATURE.length);
    if (count() != VERSION) {
      throw Place.fault(
          file, 0, "this frame is from a later package; use the ddnet of its release");
    }
    size = count();
    List<String> names = texts();
    int[] roles = wanted.match(names).roles();
    Map<Integer, List<String>> levels = new HashMap<>();
    for (int c = 0; c < names.size(); c++) {
      Kind kind = kind();
      if (kind == Kind.DOUBLES) {
        DoubleBuffer numbers = bytes((long) Double.BYTES * count()).asDoubleBuffer();
        columns.add(new Column(numbers.limit(), i -> Numbers.level(numbers.get(i)), true));
      } else if (kind != Kind.UNSENT) {
        List<String> texts = texts();
        levels.put(c, kind == Kind.LEVELS ? texts : List.of());
        columns.add(new Column(texts.size(), texts::get, true));
      } else if (roles[c] == Wanted.EXTRA && !wanted.isKey(names.get(c))) {
        columns.add(new Column(0, i -> "", false));
      } else {
        // The packages know these last words, and then send every column that they can.
        throw Place.fault(
            file, 0, "the column " + Text.quote(names.get(c)) + " is needed, but was not sent");
      }
    }
    heading = new Heading(file, 0, names, levels, -1, 0, false, Heading.Origin.FRAME);
  }

  /** Returns whether a source that starts with these bytes is a frame. */
  public static boolean recognises(byte[] head) {
    return Arrays.equals(SIGNATURE, Arrays.copyOf(head, SIGNATURE.length));
  }

  @Override
  public Heading heading() {
    return heading;
  }

  @Override
  public long read(Sink sink) throws IOException {
    for (long first = 0; first < size; first += BLOCK) {
      handOn(first, load(first), sink);
    }
    return end();
  }

  /** Matches each value once, and not once for each of its cells. */
  @Override
  public long decode(CaseFilter filter, CaseDecoder decoder) throws IOException {
    CaseBlock cases = decoder.newBlock();
    boolean sound = true;
    for (long first = 0; first < size; first += BLOCK) {
      int rows = load(first);
      sound = sound && fill(cases, rows, decoder);
      if (sound) {
        for (int row = 0; row < rows; row++) {
          cases.lines()[row] = first + row + 1;
        }
        filter.count(cases, List::of);
        decoder.accept(cases);
      } else {
        // The decoder finds the same fault, and knows how to tell it.
        handOn(first, rows, filter);
      }
    }
    return end();
  }

  /** Decodes the current block, and returns whether all its cells were sound. */
  private boolean fill(CaseBlock cases, int rows, CaseDecoder decoder) {
    cases.clear();
    while (cases.size() < rows) {
      cases.append();
    }
    int[] roles = decoder.roles();
    try {
      for (int c = 0; c < roles.length; c++) {
        if (roles[c] >= 0) {
          columns.get(c).decode(roles[c], decoder, cases);
        }
        for (int row = 0; roles[c] == Wanted.WEIGHT && row < rows; row++) {
          cases.weights()[row] *= decoder.weight(c, columns.get(c).text(row));
        }
      }
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  private void handOn(long first, int rows, Sink sink) {
    for (int row = 0; row < rows; row++) {
      List<String> cells = new ArrayList<>(columns.size());
      for (Column column : columns) {
        cells.add(column.text(row));
      }
      sink.accept(cells, first + row + 1);
    }
  }

  private int load(long first) throws IOException {
    int rows = (int) Math.min(BLOCK, size - first);
    for (Column column : columns) {
      column.cells = bytes((long) rows * column.width);
    }
    return rows;
  }

  private long end() throws IOException {
    if (in.read() >= 0) {
      throw broken();
    }
    return size;
  }

  private Kind kind() throws IOException {
    int kind = count();
    if (kind >= Kind.values().length) {
      throw broken();
    }
    return Kind.values()[kind];
  }

  private List<String> texts() throws IOException {
    ByteBuffer lengths = bytes((long) Integer.BYTES * count());
    List<String> texts = new ArrayList<>();
    while (lengths.hasRemaining()) {
      texts.add(new String(bytes(lengths.getInt()).array(), StandardCharsets.UTF_8));
    }
    return texts;
  }

  private int count() throws IOException {
    int count = bytes(Integer.BYTES).getInt();
    if (count < 0) {
      throw broken();
    }
    return count;
  }

  private ByteBuffer bytes(long length) throws IOException {
    if (length < 0 || length >= Integer.MAX_VALUE) {
      throw broken();
    }
    byte[] bytes = in.readNBytes((int) length);
    if (bytes.length < length) {
      throw Place.fault(file, 0, "the frame was cut short; is its folder full?");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private InputException broken() {
    return Place.fault(file, 0, "the frame is damaged; send it again");
  }
}

package dd.io.text;

import dd.core.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a table that was printed with its cells lined up. The places that are blank in
 * every line part it into blocks. A block under a title is a column; one without belongs to a
 * neighbour, as the alignment says, or holds the rows' labels.
 */
public final class AlignedColumns {
  /** Fewer rows than this may all start differently by chance. */
  private static final int FEWEST_LABELS = 5;

  private static final Pattern ROW_NUMBER = Pattern.compile("\\[?\\d+(,]|:)?");

  private final boolean asShown;
  private final PrintedLine header;
  private final List<PrintedLine> rows;
  private final List<Block> blocks = new ArrayList<>();

  /**
   * Whether all columns end where their titles do, whether all start so, and whether each does one
   * of these.
   */
  private boolean right = true;

  private boolean left = true;
  private boolean neat = true;

  private record Block(int from, int to) {}

  private AlignedColumns(String titles, List<String> lines, List<String> rules, boolean asShown) {
    this.asShown = asShown;
    header = new PrintedLine(titles, asShown);
    rows = lines.stream().map(line -> new PrintedLine(line, asShown)).toList();
    BitSet used = new BitSet();
    Stream.concat(
            Stream.concat(Stream.of(header), rows.stream()),
            rules.stream().map(rule -> new PrintedLine(rule, false)))
        .forEach(
            line ->
                IntStream.range(0, line.size())
                    .filter(place -> !line.isBlank(place))
                    .forEach(used::set));
    for (int from = used.nextSetBit(0);
        from >= 0;
        from = used.nextSetBit(used.nextClearBit(from))) {
      Block block = new Block(from, used.nextClearBit(from));
      blocks.add(block);
      if (!title(block).isEmpty()) {
        boolean ends = touches(block, block.to - 1);
        boolean starts = touches(block, from);
        right &= ends;
        left &= starts;
        neat &= ends || starts || !rules.isEmpty();
      }
    }
  }

  /**
   * Finds the columns, or nothing if the lines leave it open where a word belongs.
   *
   * @param rules the lines that are drawn under or around the titles
   * @param isName tells the titles that are wanted, whose words then stay together
   */
  public static Optional<AlignedColumns> of(
      String titles, List<String> lines, List<String> rules, Predicate<String> isName) {
    if (lines.isEmpty()
        || Stream.concat(Stream.of(titles), lines.stream())
            .anyMatch(line -> line.indexOf('\t') >= 0)) {
      return Optional.empty();
    }
    return Stream.of(false, true)
        .map(asShown -> new AlignedColumns(titles, lines, rules, asShown))
        .filter(columns -> columns.settle(isName))
        .sorted(
            Comparator.comparing((AlignedColumns columns) -> !columns.isPaddedAlike())
                .thenComparing(columns -> !columns.neat)
                .thenComparing(
                    columns -> -columns.names().stream().filter(isName).distinct().count())
                .thenComparing(columns -> !columns.right && !columns.left)
                .thenComparing(columns -> -columns.blocks.size())
                .thenComparing(columns -> !columns.right))
        .findFirst();
  }

  /** Joins each run of words that is a name, the longest first. */
  public static List<String> joinNames(List<String> words, Predicate<String> isName) {
    List<String> joined = new ArrayList<>();
    for (int from = 0, to; from < words.size(); from = to) {
      to = nameEnd(words, from, isName);
      joined.add(String.join(" ", words.subList(from, to)));
    }
    return joined;
  }

  private static int nameEnd(List<String> words, int from, Predicate<String> isName) {
    int to = Math.min(words.size(), from + Limits.WORDS_IN_NAME);
    while (to > from + 1
        && (words.subList(from, to).contains("")
            || !isName.test(String.join(" ", words.subList(from, to))))) {
      to--;
    }
    return to;
  }

  private boolean isPaddedAlike() {
    return rows.stream().allMatch(row -> row.size() == header.size());
  }

  private String title(Block block) {
    return header.text(block.from, block.to);
  }

  private List<Block> titled() {
    return blocks.stream().filter(block -> !title(block).isEmpty()).toList();
  }

  private boolean touches(Block block, int place) {
    return !header.isBlank(place)
        && rows.stream()
            .allMatch(row -> !row.isBlank(place) || row.text(block.from, block.to).isEmpty());
  }

  private int gapBefore(int i) {
    return blocks.get(i).from - blocks.get(i - 1).to;
  }

  private void join(int first, int last) {
    Block joined = new Block(blocks.get(first).from, blocks.get(last).to);
    blocks.subList(first, last + 1).clear();
    blocks.add(first, joined);
  }

  private boolean settle(Predicate<String> isName) {
    for (int i = 0; i < blocks.size(); i++) {
      join(
          i,
          i
              + nameEnd(
                  blocks.stream().skip(i).limit(Limits.WORDS_IN_NAME).map(this::title).toList(),
                  0,
                  isName)
              - 1);
    }
    joinBareTitles();
    List<Block> titled = titled();
    if (titled.isEmpty() || !settleLabels(blocks.indexOf(titled.get(0)))) {
      return false;
    }
    int at = title(blocks.get(0)).isEmpty() ? 1 : 0;
    for (int t = 1; t < titled.size(); t++, at++) {
      int next = blocks.indexOf(titled.get(t));
      int cut = cut(at, next);
      if (cut < 0) {
        return false;
      }
      join(cut, next);
      join(at, cut - 1);
    }
    boolean trailing = at < blocks.size() - 1;
    join(at, blocks.size() - 1);
    return !trailing || left || !right;
  }

  /** A word with nothing under it is part of a longer title. */
  private void joinBareTitles() {
    boolean backwards = left && !right;
    for (int i = blocks.size() - 1; i > 0; i--) {
      Block bare = blocks.get(backwards ? i : i - 1);
      if (!header.isBlank(blocks.get(i).from)
          && !header.isBlank(Math.max(0, blocks.get(i).from - 2))
          && rows.stream().allMatch(row -> row.text(bare.from, bare.to).isEmpty())) {
        join(i - 1, i);
      }
    }
  }

  /**
   * Returns the first block of the later of two columns: by their alignment, or else after the one
   * widest gap.
   */
  private int cut(int first, int next) {
    if (right != left) {
      return right ? first + 1 : next;
    }
    int widest = IntStream.rangeClosed(first + 1, next).map(this::gapBefore).max().orElseThrow();
    int[] cuts =
        IntStream.rangeClosed(first + 1, next).filter(i -> gapBefore(i) == widest).toArray();
    return cuts.length == 1 ? cuts[0] : -1;
  }

  /** Of the blocks before the first title, the fewest that tell the rows apart are their labels. */
  private boolean settleLabels(int untitled) {
    for (int size = 1; size <= untitled; size++) {
      int to = blocks.get(size - 1).to;
      List<String> labels = rows.stream().map(row -> row.text(0, to)).toList();
      boolean numbers = labels.stream().allMatch(label -> ROW_NUMBER.matcher(label).matches());
      boolean distinct = Set.copyOf(labels).size() == labels.size() && !labels.contains("");
      if (gapBefore(size) > 1 ? distinct || numbers : distinct && blocks.get(0).from == 0) {
        boolean sure = numbers || gapBefore(size) > 1 || !right || rows.size() >= FEWEST_LABELS;
        int labelBlocks = left && !right ? untitled : size;
        join(labelBlocks, untitled);
        join(0, labelBlocks - 1);
        return sure;
      }
    }
    join(0, untitled);
    return untitled == 0 || right;
  }

  /** Returns the titles. That of the rows' labels is empty. */
  public List<String> names() {
    return blocks.stream().map(block -> unquoted(title(block))).toList();
  }

  /** Returns whether every column is flush with its title, as when a program printed the table. */
  public boolean isNeat() {
    return neat;
  }

  /** Returns the cells of a line, and refuses one that has text where two columns part. */
  public List<String> cells(String line) {
    PrintedLine places = new PrintedLine(line, asShown);
    List<String> cells = new ArrayList<>(blocks.size());
    for (int i = 0, from = 0; i < blocks.size(); i++) {
      int to =
          i + 1 == blocks.size()
              ? places.size()
              : right ? blocks.get(i).to : blocks.get(i + 1).from - 1;
      if (!places.isBlank(to)) {
        throw new InputException(
            "the words of this line do not stand under their headings; line them up, or put quotes"
                + " around a value with a space");
      }
      cells.add(unquoted(places.text(from, Math.max(from, to))));
      from = to;
    }
    return cells;
  }

  /** R prints a matrix of texts with quotes, and with escapes inside them. */
  private static String unquoted(String cell) {
    boolean quoted =
        cell.length() > 1
            && cell.startsWith("\"")
            && cell.endsWith("\"")
            && !cell.equals(Fields.QUOTED_NA);
    return quoted ? cell.substring(1, cell.length() - 1).replaceAll("\\\\([\"\\\\])", "$1") : cell;
  }
}

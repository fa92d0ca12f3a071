package dd.io.cases.source.csv;

import java.util.Arrays;

/**
 * The states of one column by the raw bytes of its fields, so that a known field needs no string.
 * Immutable: learning a field makes a new table, which threads can share without locks.
 */
final class TokenTable {
  static final int UNKNOWN = Integer.MIN_VALUE;
  static final TokenTable EMPTY = new TokenTable(new long[0], new byte[0][], new int[0]);

  private static final int MOST_TOKENS = 2_000;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final long[] keys;
  private final byte[][] tokens;
  private final int[] codes;
  private final long multiplier;
  private final int shift;

  private TokenTable(long[] entryKeys, byte[][] entryTokens, int[] entryCodes) {
    int bits = 34 - Integer.numberOfLeadingZeros(entryKeys.length);
    shift = Long.SIZE - bits;
    multiplier = leastColliding(entryKeys, shift);
    keys = new long[1 << bits];
    tokens = new byte[1 << bits][];
    codes = new int[1 << bits];
    for (int i = 0; i < entryKeys.length; i++) {
      int slot = slot(entryKeys[i]);
      keys[slot] = entryKeys[i];
      tokens[slot] = entryTokens[i];
      codes[slot] = entryCodes[i];
    }
  }

  private static int home(long key, long multiplier, int shift) {
    return (int) ((key * multiplier) >>> shift);
  }

  /** A collision costs a mispredicted branch on every hit, so a few multipliers are tried. */
  private static long leastColliding(long[] keys, int shift) {
    long candidate = GOLDEN;
    for (int attempt = 0; attempt < 16 && keys.length <= 32; attempt++, candidate *= GOLDEN) {
      boolean[] taken = new boolean[1 << (Long.SIZE - shift)];
      boolean collides = false;
      for (long key : keys) {
        int slot = home(key, candidate, shift);
        collides |= taken[slot];
        taken[slot] = true;
      }
      if (!collides) {
        break;
      }
    }
    return candidate;
  }

  /**
   * Returns the key of a field of under eight bytes: the bytes themselves, and a bit above them.
   */
  static long shortKey(long word, int length) {
    long end = 1L << (length << 3);
    return (word & (end - 1)) | end;
  }

  /** Folds eight bytes of a longer field into its hash. */
  static long mix(long hash, long word) {
    return Long.rotateLeft((hash ^ word) * GOLDEN, 29);
  }

  /**
   * Returns the key of a longer field, which is negative, from its hash and the key of its tail.
   */
  static long longKey(long hash, long tailKey) {
    return mix(hash, tailKey) | Long.MIN_VALUE;
  }

  /** Returns the code of a field with a short key, or {@link #UNKNOWN}. */
  int find(long key) {
    int slot = home(key, multiplier, shift);
    return keys[slot] == key ? codes[slot] : probe(key);
  }

  private int probe(long key) {
    int slot = slot(key);
    return keys[slot] == key ? codes[slot] : UNKNOWN;
  }

  /** Returns the code of a field with any key, or {@link #UNKNOWN}. */
  int find(long key, byte[] bytes, int from, int to) {
    int slot = slot(key);
    return keys[slot] == key && Arrays.equals(tokens[slot], 0, tokens[slot].length, bytes, from, to)
        ? codes[slot]
        : UNKNOWN;
  }

  private int slot(long key) {
    int slot = home(key, multiplier, shift);
    while (keys[slot] != key && keys[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  /** Returns a table that also knows a field, unless this one is full or has its key. */
  TokenTable with(long key, byte[] token, int code) {
    if (keys.length > 4 * MOST_TOKENS || keys[slot(key)] == key) {
      return this;
    }
    long[] entryKeys = new long[keys.length];
    byte[][] entryTokens = new byte[keys.length][];
    int[] entryCodes = new int[keys.length];
    int size = 0;
    for (int slot = 0; slot <= keys.length; slot++) {
      boolean added = slot == keys.length;
      if (added || keys[slot] != 0) {
        entryKeys[size] = added ? key : keys[slot];
        entryTokens[size] = added ? token : tokens[slot];
        entryCodes[size++] = added ? code : codes[slot];
      }
    }
    return new TokenTable(Arrays.copyOf(entryKeys, size), entryTokens, entryCodes);
  }
}

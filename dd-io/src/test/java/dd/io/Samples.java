package dd.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Texts as sources, and random networks with awkward names. */
public final class Samples {
  private static final List<String> PIECES =
      List.of(
          "a",
          "B",
          "1",
          "1.0",
          "_",
          " ",
          "(0-5]",
          "<5",
          ">=7.5",
          "%",
          "\"",
          "'",
          "\\",
          "//",
          "/*",
          ";",
          ",",
          "|",
          "{",
          "é",
          "正",
          "😀",
          "\n",
          "\t",
          "=",
          "-",
          "&",
          "</script>",
          "node",
          "table",
          "NA",
          "~0041",
          ":");

  private Samples() {}

  public static Source source(String text) {
    return source(text.getBytes(StandardCharsets.UTF_8));
  }

  public static Source source(byte[] bytes) {
    return Source.of("sample", new ByteArrayInputStream(bytes));
  }

  public static Network read(String text) {
    return NetworkFiles.read(source(text), warning -> {});
  }

  public static String text(Content content) {
    return content.text();
  }

  /** Cuts a file short, changes a byte, or repeats a piece of it, as the seed decides. */
  public static byte[] damaged(byte[] whole, int seed) {
    Random random = new Random(seed * 31L + 7);
    byte[] bytes = whole.clone();
    int at = random.nextInt(bytes.length);
    switch (seed % 3) {
      case 0 -> bytes = Arrays.copyOf(bytes, at);
      case 1 -> bytes[at] = (byte) random.nextInt(256);
      default ->
          System.arraycopy(
              bytes, random.nextInt(at + 1), bytes, at, Math.min(12, bytes.length - at));
    }
    return bytes;
  }

  /** Returns whether something is refused. Any failure must be a message that names the file. */
  public static boolean isRefusedClearly(Runnable action) {
    try {
      action.run();
      return false;
    } catch (InputException e) {
      assertTrue(
          e.getMessage().contains("sample") && !e.getMessage().contains("Exception"),
          e.getMessage());
      return true;
    }
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Asserts that something is refused with a message that holds each of some texts. */
  public static void assertRefused(Runnable action, String... parts) {
    String message = assertThrows(InputException.class, action::run).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  private static List<String> names(Random random, int size) {
    return Stream.generate(
            () ->
                random
                    .ints(1 + random.nextInt(3), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining()))
        .distinct()
        .limit(size)
        .toList();
  }

  public static Network randomNetwork(Random random) {
    List<String> names = names(random, 1 + random.nextInt(5));
    List<Variable> variables = new ArrayList<>();
    for (String name : names) {
      List<String> parents =
          new ArrayList<>(
              names.subList(0, variables.size()).stream()
                  .filter(parent -> random.nextBoolean())
                  .toList());
      Collections.shuffle(parents, random);
      Variable variable =
          Variable.of(name, names(random, 1 + random.nextInt(4)), parents)
              .withLabel(random.nextBoolean() ? "" : names(random, 1).get(0));
      variables.add(
          variable.withPosition(
              new Variable.Position(random.nextInt(900) - 100, random.nextInt(900))));
    }
    Collections.shuffle(variables, random);
    Network network = Network.of(names(random, 1).get(0), variables);
    return network.withTables(
        IntStream.range(0, network.size())
            .mapToObj(v -> MddPrior.uniform(network.shape(v), 0.3, Pi.INDEPENDENT).draw(random))
            .toList());
  }
}

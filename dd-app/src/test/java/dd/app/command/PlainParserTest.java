package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Holds the plain parser to picocli, on random command lines. */
class PlainParserTest {
  private static final List<String> VALUES =
      List.of(
          "a.csv",
          "3",
          "3",
          "0.5",
          "0x10",
          "1e2",
          "-",
          "-1",
          "--",
          "",
          "a=b",
          "a,b",
          "\"q\"",
          "@f",
          "${user.home}",
          "fit",
          "BDEU",
          "noisy-or",
          "noisy_or",
          "em",
          "bif",
          "smooth",
          "true",
          "-qh");

  @Test
  void whatItTakesItReadsAsPicocliDoes() throws IllegalAccessException {
    Random random = new Random(1);
    for (String name : Ddnet.COMMANDS) {
      List<Slot> slots = PlainParser.slots(name).stream().map(Slot::line).map(Slot::parse).toList();
      int taken = 0;
      for (int round = 0; round < 50_000 && taken < 40; round++) {
        List<String> words = words(slots, random);
        Subcommand command = Ddnet.subcommand(name);
        Optional<Arguments> plain = new PlainParser(slots).parse(name, command, words);
        if (plain.isPresent()) {
          CommandLine parser = Ddnet.parser(name);
          assertFalse(parser.parseArgs(words.toArray(new String[0])).isUsageHelpRequested());
          assertEquals(Arguments.of(parser), plain.get());
          assertEquals(fields(parser.getCommand()), fields(command), name + words);
          taken++;
        }
      }
      assertEquals(40, taken, name);
    }
  }

  private static List<String> words(List<Slot> slots, Random random) {
    Supplier<String> value = () -> VALUES.get(random.nextInt(VALUES.size()));
    List<List<String>> parts = new ArrayList<>();
    for (Slot slot : slots) {
      boolean chosen =
          slot.required() ? random.nextInt(20) > 0 : random.nextInt(slots.size() + 2) < 2;
      for (int times = !chosen || slot.isMixin() ? 0 : 1 + random.nextInt(5) / 4;
          times > 0;
          times--) {
        String name =
            slot.names().isEmpty() ? "" : slot.names().get(random.nextInt(slot.names().size()));
        parts.add(
            name.isEmpty()
                ? List.of(value.get())
                : List.of(
                        List.of(name),
                        List.of(name + "=" + value.get()),
                        List.of(name, value.get()))
                    .get(Math.min(2, random.nextInt(5))));
      }
    }
    Collections.shuffle(parts, random);
    return parts.stream().flatMap(List::stream).toList();
  }

  private static Map<String, Object> fields(Object owner) throws IllegalAccessException {
    Map<String, Object> values = new TreeMap<>();
    for (Class<?> type = owner.getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        if (!Modifier.isFinal(field.getModifiers())) {
          values.put(
              field.getName(),
              field.isAnnotationPresent(CommandLine.Mixin.class)
                  ? fields(field.get(owner))
                  : field.get(owner));
        }
      }
    }
    return values;
  }
}

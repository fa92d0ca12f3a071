package dd.app.command;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;

/**
 * Parses a plain command line from the slots that were saved when the image was built. To build
 * picocli's model from annotations takes a third of a small fit's time. Anything else, a fault
 * included, is handed back to picocli. An instance serves one command line.
 */
public final class PlainParser {
  private final List<Slot> slots;

  /** The command and its groups of options, by the name of each class that they have. */
  private final Map<String, Map.Entry<Class<?>, Object>> owners = new HashMap<>();

  /** By slot. */
  private final Map<Integer, List<String>> values = new TreeMap<>();

  PlainParser(List<Slot> slots) {
    this.slots = slots;
  }

  /** Saves the slots of every command in the image that runs it. */
  public static void main(String[] args) throws IOException {
    for (String command : Ddnet.COMMANDS) {
      Files.createDirectories(file(command).getParent());
      Files.write(file(command), slots(command).stream().map(Slot::line).toList());
    }
  }

  private static Path file(String command) {
    return Path.of(System.getProperty("java.home"), "lib", "ddnet", command + ".tsv");
  }

  /** Returns a command's slots; none if one has a default that picocli would have to set. */
  static List<Slot> slots(String command) {
    List<ArgSpec> specs = Ddnet.parser(command).getCommandSpec().args();
    return specs.stream().anyMatch(spec -> spec.defaultValue() != null)
        ? List.of()
        : Stream.concat(mixins(Ddnet.subcommand(command).getClass()), specs.stream().map(Slot::of))
            .toList();
  }

  private static Stream<Slot> mixins(@Nullable Class<?> owner) {
    return owner == null
        ? Stream.empty()
        : Stream.concat(
            mixins(owner.getSuperclass()),
            Stream.of(owner.getDeclaredFields())
                .filter(field -> field.isAnnotationPresent(Mixin.class))
                .flatMap(
                    field ->
                        Stream.concat(
                            Stream.of(
                                new Slot(
                                    owner.getName(),
                                    field.getName(),
                                    List.of(),
                                    -1,
                                    -1,
                                    false,
                                    false)),
                            mixins(field.getType()))));
  }

  /** Returns a parser with a command's saved slots. Outside the image it has none. */
  static PlainParser saved(String command) {
    List<Slot> slots = new ArrayList<>();
    try {
      for (String line : Files.readAllLines(file(command))) {
        slots.add(Slot.parse(line));
      }
    } catch (IOException noImage) {
      slots.clear();
    }
    return new PlainParser(slots);
  }

  /** Sets a new command's fields, or returns nothing and leaves it of no use. */
  Optional<Arguments> parse(String name, Subcommand command, List<String> words) {
    List<Slot> given = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    own(command);
    try {
      for (Slot slot : slots) {
        if (slot.isMixin()) {
          Constructor<?> constructor = field(slot).getType().getDeclaredConstructor();
          field(slot).set(owner(slot).getValue(), own(constructor.newInstance()));
        }
      }
      if (slots.isEmpty() || !split(words)) {
        return Optional.empty();
      }
      for (Map.Entry<Integer, List<String>> entry : values.entrySet()) {
        Slot slot = slots.get(entry.getKey());
        field(slot).set(owner(slot).getValue(), value(field(slot), entry.getValue()));
        given.add(slot);
        inputs.addAll(slot.input() ? entry.getValue() : List.of());
      }
    } catch (ReflectiveOperationException | IllegalArgumentException notPlain) {
      return Optional.empty();
    }
    return Optional.of(new Arguments("ddnet " + name, words, given, inputs));
  }

  private Object own(Object owner) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      owners.put(type.getName(), Map.entry(type, owner));
    }
    return owner;
  }

  private Map.Entry<Class<?>, Object> owner(Slot slot) {
    return Objects.requireNonNull(owners.get(slot.owner()));
  }

  private Field field(Slot slot) throws NoSuchFieldException {
    Field field = owner(slot).getKey().getDeclaredField(slot.field());
    field.setAccessible(true);
    return field;
  }

  /** Gives each word to its slot, and returns whether all fitted and none is lacking. */
  private boolean split(List<String> words) throws NoSuchFieldException {
    int position = 0;
    for (Iterator<String> next = words.iterator(); next.hasNext(); ) {
      String word = next.next();
      boolean named = isOption(word);
      int equals = word.startsWith("--") ? word.indexOf('=') : -1;
      int index =
          named ? find(equals < 0 ? word : word.substring(0, equals), -1) : find("", position++);
      if (index < 0) {
        return false;
      }
      boolean flag = field(slots.get(index)).getType() == boolean.class;
      String value =
          !named
              ? word
              : equals >= 0
                  ? word.substring(equals + 1)
                  : flag ? "true" : next.hasNext() ? next.next() : "";
      if (value.isEmpty() || isOption(value) || (flag && equals >= 0)) {
        return false;
      }
      values.computeIfAbsent(index, key -> new ArrayList<>()).add(value);
    }
    return IntStream.range(0, slots.size())
        .allMatch(i -> !slots.get(i).required() || values.containsKey(i));
  }

  private static boolean isOption(String word) {
    return word.length() > 1 && word.startsWith("-");
  }

  private int find(String name, int position) {
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (position < 0
          ? slot.names().contains(name)
          : slot.first() <= position && position <= slot.last()) {
        return i;
      }
    }
    return -1;
  }

  private static Object value(Field field, List<String> texts) {
    Class<?> type = field.getType();
    if (type == List.class
        && ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0]
            == String.class) {
      return texts;
    }
    String text = texts.get(0);
    return switch (texts.size() > 1 ? "" : type.getName()) {
      case "java.lang.String" -> text;
      case "boolean" -> true;
      case "int", "java.lang.Integer" -> Integer.valueOf(text);
      case "long", "java.lang.Long" -> Long.valueOf(text);
      case "double", "java.lang.Double" -> Double.valueOf(text);
      default ->
          Stream.<Object>of(
                  type.isEnum() && texts.size() == 1 ? type.getEnumConstants() : new Object[0])
              .filter(constant -> constant.toString().equalsIgnoreCase(text))
              .findFirst()
              .orElseThrow(IllegalArgumentException::new);
    };
  }
}

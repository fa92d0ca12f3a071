package dd.io.saved;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dd.core.InputException;
import dd.core.Phrase;
import dd.core.names.Decimals;
import dd.core.support.Text;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its file, line and key, and says what is wrong in those terms. */
final class Json {

  private final String file;
  private final IdentityHashMap<JsonNode, Integer> lines;
  private final JsonNode node;
  private final String key;
  private final int line;

  private Json(
      String file,
      IdentityHashMap<JsonNode, Integer> lines,
      JsonNode node,
      String key,
      int outerLine) {
    this.file = file;
    this.lines = lines;
    this.node = node;
    this.key = key;
    line = lines.getOrDefault(node, outerLine);
  }

  static Json parse(String file, String text) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(constraints())
            .build();
    IdentityHashMap<JsonNode, Integer> lines = new IdentityHashMap<>();
    try (JsonParser parser = factory.createParser(text)) {
      try {
        JsonNode root = tree(parser, parser.nextToken(), lines);
        if (parser.nextToken() != null) {
          throw Place.fault(
              file,
              parser.currentLocation().getLineNr(),
              "there is more after the end of the JSON; remove it");
        }
        return new Json(file, lines, root, "the file", 1);
      } catch (JsonProcessingException e) {
        // The library's details name its own classes and settings.
        String reason =
            e.getOriginalMessage()
                .replaceFirst(
                    "(?s)( \\(start marker| \\(for \\w+ starting|, from `|: enable `).*", "");
        throw Place.fault(
            file,
            parser.currentLocation().getLineNr(),
            "the JSON is broken: " + Text.printable(reason));
      }
    } catch (IOException e) {
      throw Place.failure("read", file, e);
    }
  }

  /** Builds the tree itself, since an ObjectMapper would lose the lines and take long to start. */
  private static StreamReadConstraints constraints() {
    StreamReadConstraints.Builder limits =
        StreamReadConstraints.builder()
            .maxNestingDepth(Limits.NESTING)
            .maxStringLength(Limits.FIELD_LENGTH);
    try {
      return limits.maxNameLength(Limits.FIELD_LENGTH).build();
    } catch (NoSuchMethodError e) {
      // Jackson 2.15, which Spark 3.5 brings, does not limit names.
      return limits.build();
    }
  }

  private static JsonNode tree(
      JsonParser parser, @Nullable JsonToken token, IdentityHashMap<JsonNode, Integer> lines)
      throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (token == JsonToken.START_OBJECT) {
      ObjectNode object = nodes.objectNode();
      lines.put(object, parser.currentTokenLocation().getLineNr());
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        object.set(parser.currentName(), tree(parser, parser.nextToken(), lines));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      ArrayNode array = nodes.arrayNode();
      for (JsonToken next = parser.nextToken();
          next != JsonToken.END_ARRAY;
          next = parser.nextToken()) {
        array.add(tree(parser, next, lines));
      }
      return array;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return nodes.nullNode();
    }
    // Numbers stay as they are spelled, because 1.0 can be the name of a state.
    return nodes.textNode(parser.getText());
  }

  /** Checks the format and version, either of which a typed file may leave out. */
  void requireFormat(JsonFormat expected) {
    String format = expected.title;
    if (has("format") && !get("format").text().equals(format)) {
      throw fault(
          "this is a "
              + Text.quote(get("format").text())
              + " file, but a '"
              + format
              + "' file is needed here");
    }
    if (has("version")
        && IntStream.rangeClosed(1, expected.version)
            .noneMatch(known -> known == get("version").number())) {
      throw fault(
          "the file has version "
              + Text.quote(get("version").text())
              + ", and this ddnet reads up to version "
              + expected.version
              + "; use a newer ddnet");
    }
  }

  /** Refuses other keys, since a misspelt one would otherwise be ignored in silence. */
  void allowOnly(String... keys) {
    List<String> allowed = List.of(keys);
    for (String found : fields().keySet()) {
      if (!allowed.contains(found)) {
        throw fault("the key " + Text.quote(found) + " is unknown here; use " + Text.list(allowed));
      }
    }
  }

  int line() {
    return line;
  }

  InputException fault(String message) {
    return Place.fault(file, line, message);
  }

  boolean isObject() {
    return node.isObject();
  }

  boolean has(String name) {
    return node.hasNonNull(name);
  }

  Json get(String name) {
    if (!has(name)) {
      throw fault(
          key + (isObject() ? " needs" : " must be an object with") + " the key '" + name + "'");
    }
    return new Json(file, lines, node.get(name), "'" + name + "'", line);
  }

  Optional<Json> find(String name) {
    return has(name) ? Optional.of(get(name)) : Optional.empty();
  }

  Map<String, Json> fields() {
    if (!isObject()) {
      throw fault(key + " must be an object, in braces");
    }
    Map<String, Json> fields = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      fields.put(
          field.getKey(),
          new Json(file, lines, field.getValue(), Text.quote(field.getKey()), line));
    }
    return fields;
  }

  boolean isList() {
    return node.isArray();
  }

  List<Json> items() {
    if (!isList()) {
      throw fault(key + " must be a list, in square brackets");
    }
    List<Json> items = new ArrayList<>();
    String itemKey = "each item of " + key;
    for (JsonNode item : node) {
      items.add(new Json(file, lines, item, itemKey, line));
    }
    return items;
  }

  String text() {
    if (!node.isTextual()) {
      throw fault(key + " must be a text or a number");
    }
    return node.textValue();
  }

  List<String> texts() {
    return items().stream().map(Json::text).toList();
  }

  double number() {
    double value = Decimals.parse(text());
    if (Double.isNaN(value)) {
      throw fault(key + " must be a number, but is " + Text.quote(text()));
    }
    return value;
  }

  double[] numbers() {
    return items().stream().mapToDouble(Json::number).toArray();
  }

  /** Returns one value for each name, from a list in their order or an object with them as keys. */
  List<Json> byName(List<String> names) {
    if (isObject()) {
      allowOnly(names.toArray(new String[0]));
      return names.stream().map(this::get).toList();
    }
    if (items().size() != names.size()) {
      throw fault(
          key + " needs a value for each of " + Text.list(names) + ", but has " + items().size());
    }
    return items();
  }

  double[] numbersByName(List<String> names) {
    return byName(names).stream().mapToDouble(Json::number).toArray();
  }

  /** Runs a constructor, and places its complaint here. */
  <T> T checked(String subject, Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InputException e) {
      throw e.line().isPresent()
          ? Place.fault(file, e.line().getAsLong(), subject + ": " + unplaced(e))
          : fault(subject + ": " + e.getMessage());
    }
  }

  /** Returns the message of a fault at a line, without that place, which is its first part. */
  static String unplaced(InputException fault) {
    List<Phrase.Part> parts = fault.remark().whole().parts();
    return new Phrase(parts.subList(fault.line().isPresent() ? 1 : 0, parts.size())).toString();
  }
}

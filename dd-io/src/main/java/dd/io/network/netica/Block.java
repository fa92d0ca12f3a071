package dd.io.network.netica;

import dd.io.text.Lexer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A block of a DNE file: its values by key, each flattened to a list, and the blocks inside it. */
final class Block {
  final String type;
  final String name;
  final int line;
  final List<Block> blocks = new ArrayList<>();
  private final Map<String, List<String>> values = new HashMap<>();

  private Block(String type, String name, int line) {
    this.type = type;
    this.name = name;
    this.line = line;
  }

  /** Reads a block whose first word has been taken. */
  static Block read(Lexer in, String type, int depth) {
    in.checkDepth(depth);
    int line = in.line();
    String name = "";
    while (in.atName()) {
      name = in.name("a name");
    }
    Block block = new Block(type, name, line);
    in.expect('{');
    while (!in.skip('}')) {
      String word = in.name("a key, a block or '}'");
      if (in.skip('=')) {
        block.values.put(word, value(in, depth));
      } else {
        block.blocks.add(read(in, word, depth + 1));
      }
      in.skip(';');
    }
    return block;
  }

  /**
   * Brackets are passed over, since real files do not always balance them. An empty entry keeps its
   * place.
   */
  private static List<String> value(Lexer in, int depth) {
    List<String> items = new ArrayList<>();
    for (char previous = '='; in.kind() != ';'; ) {
      char kind = in.kind();
      if (in.atName()) {
        items.add(in.name("a value"));
      } else if (kind == '{') {
        read(in, "", depth + 1);
      } else if (kind == '(' || kind == ')' || kind == ',') {
        if ((previous == ',' && kind != '(') || (previous == '(' && kind == ',')) {
          items.add("");
        }
        in.advance();
      } else {
        throw in.expected("';'");
      }
      previous = kind;
    }
    return items;
  }

  List<String> list(String key) {
    return values.getOrDefault(key, List.of());
  }

  String text(String key) {
    return String.join(" ", list(key));
  }

  /** Returns a value of the first inner block of a type that has it. */
  String inner(String blockType, String key) {
    return blocks.stream()
        .filter(block -> block.type.equals(blockType))
        .map(block -> block.text(key))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }
}

package dd.io.saved;

import dd.core.network.Signs;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The keys {@code signs} and {@code orders}, which a network, a fit and a file of priors have
 * alike.
 */
public final class SignsJson {
  private SignsJson() {}

  /** Reads those of a file's text. */
  public static Signs read(String file, String text) {
    return read(Json.parse(file, text));
  }

  static Signs read(Json root) {
    Signs signs = Signs.NONE;
    for (Json item : root.find("signs").map(Json::items).orElse(List.of())) {
      item.allowOnly("parent", "raises", "lowers");
      boolean raises = item.has("raises");
      if (raises == item.has("lowers")) {
        throw item.fault("a sign needs 'parent', and its child under either 'raises' or 'lowers'");
      }
      String parent = item.get("parent").text();
      Signs before = signs;
      signs =
          item.checked(
              "the signs",
              () ->
                  raises
                      ? before.raising(parent, item.get("raises").text())
                      : before.lowering(parent, item.get("lowers").text()));
    }
    for (Map.Entry<String, Json> order :
        root.find("orders").map(Json::fields).orElse(Map.of()).entrySet()) {
      signs = signs.withOrder(order.getKey(), order.getValue().texts());
    }
    return signs;
  }

  static JsonOut write(Signs signs, JsonOut json) throws IOException {
    if (signs.equals(Signs.NONE)) {
      return json;
    }
    json.key("signs").list(true);
    for (Signs.Sign sign : signs.list()) {
      json.object(false)
          .field("parent", sign.parent())
          .field(sign.raises() ? "raises" : "lowers", sign.child())
          .end();
    }
    json.end().key("orders").object(false);
    for (Map.Entry<String, List<String>> order : signs.orders().entrySet()) {
      json.key(order.getKey()).texts(order.getValue());
    }
    return json.end();
  }
}

package dd.fit.structure;

import dd.core.InputException;
import dd.core.network.Signs;
import dd.core.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows of the arcs, by name.
 *
 * @param target a parent of every other variable, if there is one
 */
record Knowledge(
    List<Arc> required,
    List<Arc> forbidden,
    List<List<String>> tiers,
    Signs signs,
    @Nullable String target,
    int maxParents) {
  static final Knowledge NONE =
      new Knowledge(List.of(), List.of(), List.of(), Signs.NONE, null, Integer.MAX_VALUE);

  record Arc(String parent, String child) {
    Arc {
      if (parent.equals(child)) {
        throw new InputException(
            "an arc joins two different variables, but both are " + Text.quote(child));
      }
    }

    @Override
    public String toString() {
      return Text.quote(parent) + " -> " + Text.quote(child);
    }
  }
}

package dd.core.support;

import dd.core.Phrase;
import dd.core.Remark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps remarks of one kind from drowning the others. */
public final class Folding {
  private static final int FEWEST_FOLDED = 3;

  private Folding() {}

  /** Puts three or more remarks of one kind into the first, which then says where the rest are. */
  public static List<Remark> fold(List<Remark> remarks) {
    return remarks.stream()
        .flatMap(remark -> remark.unfolded().stream())
        .distinct()
        .collect(
            Collectors.groupingBy(
                remark -> remark.severity() + remark.kind(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .flatMap(alike -> alike.size() < FEWEST_FOLDED ? alike.stream() : Stream.of(one(alike)))
        .toList();
  }

  private static Remark one(List<Remark> alike) {
    Remark first = alike.get(0);
    List<Remark> rest = alike.subList(1, alike.size());
    List<String> variables = distinct(rest, Remark.Place::variable);
    List<String> files = distinct(rest, Remark.Place::file);
    List<String> lines =
        distinct(rest, place -> place.line() > 0 ? Long.toString(place.line()) : "");
    String where = "";
    if (!variables.isEmpty()) {
      where = ", for " + Text.list(variables);
    } else if (files.size() > 1) {
      where = ", in " + Text.list(files);
    } else if (lines.size() > 1) {
      where = ", on lines " + Text.list(lines).replace("'", "");
    }
    String more = Text.number(rest.size()) + " more like it" + where;
    Phrase end =
        Phrase.plain(
            first.severity() == Remark.Severity.NOTE
                ? " (And " + more + ".)"
                : " (and " + more + ")");
    return new Remark(
        first.kind(),
        first.severity(),
        first.place(),
        first.sentence().then(end),
        first.remedy(),
        alike);
  }

  private static List<String> distinct(List<Remark> remarks, Function<Remark.Place, String> field) {
    return remarks.stream()
        .map(Remark::place)
        .map(field)
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }
}

package dd.core.data;

import dd.core.Remark;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Where some cases were read. Lines that follow one another take no room. */
final class Origins {
  /** By case, its place, unless that is the line after the last case's. */
  private final NavigableMap<Integer, Remark.Place> starts = new TreeMap<>();

  /** Takes the cases in their order. */
  void add(int index, String file, long line) {
    Remark.Place place = new Remark.Place(file, line, "");
    if (!place.equals(of(index))) {
      starts.put(index, place);
    }
  }

  Remark.Place of(int index) {
    Map.Entry<Integer, Remark.Place> start = starts.floorEntry(index);
    if (start == null || start.getValue().line() == 0) {
      return new Remark.Place("", 0, "");
    }
    return new Remark.Place(
        start.getValue().file(), start.getValue().line() + index - start.getKey(), "");
  }

  Origins copy() {
    Origins copy = new Origins();
    copy.starts.putAll(starts);
    return copy;
  }
}

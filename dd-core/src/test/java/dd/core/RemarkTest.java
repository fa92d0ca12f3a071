package dd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dd.core.support.Folding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RemarkTest {
  private static Phrase.Option shout(Phrase.Option option) {
    return new Phrase.Option("WEIGHT", option.value());
  }

  @Test
  void onlyOptionsAreRespelledAndNeverTheUsersText() {
    Remark remark =
        Remark.warning("ignored", "the column withWeight {x} is ignored")
            .at("a.csv", 3)
            .remedy("add {withWeight=}, as for {}", "withWeight {x}", "{withWeight}");
    assertEquals(
        "a.csv, line 3: the column withWeight {x} is ignored; add WEIGHT 'withWeight {x}', as for"
            + " {withWeight}",
        remark.spelled(RemarkTest::shout).toString());
    assertEquals(new Remark.Place("a.csv", 3, ""), remark.place());
  }

  @Test
  void aFaultKeepsItsRemedyWhereverItIsPlaced() {
    InputException fault =
        InputException.tooLarge("too many").remedy("use {withWeight}").at("X").at("a.csv", 2);
    assertEquals("a.csv, line 2: X: too many; use withWeight", fault.getMessage());
    assertEquals(
        "a.csv, line 2: X: too many; use WEIGHT",
        fault.remark().spelled(RemarkTest::shout).toString());
    assertEquals("too-large", fault.remark().kind());
    assertEquals(2, fault.line().orElseThrow());
  }

  @Test
  void aFoldedRemarkNamesTheOthersAndGivesTheRemedyOnce() {
    List<Remark> remarks =
        List.of("A", "B", "C").stream()
            .map(name -> Remark.warning("odd", name + " is odd").about(name).remedy("mend it"))
            .toList();
    assertEquals(
        "[A is odd (and 2 more like it, for 'B', 'C'); mend it]", Folding.fold(remarks).toString());
  }

  @Test
  void foldingLosesNothingAndLeavesAtMostTwoOfAKind() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size = 0; size < 40; size++) {
      List<Remark> remarks =
          IntStream.range(0, size)
              .mapToObj(i -> Remark.warning("k" + random.nextInt(6), "w").at("f", i + 1))
              .toList();
      List<Remark> folded = Folding.fold(remarks);
      assertEquals(
          new HashSet<>(remarks),
          new HashSet<>(folded.stream().flatMap(remark -> remark.unfolded().stream()).toList()));
      for (Remark remark : folded) {
        long before = remarks.stream().filter(other -> other.kind().equals(remark.kind())).count();
        long after = folded.stream().filter(other -> other.kind().equals(remark.kind())).count();
        assertEquals(before > 2 ? 1 : before, after);
      }
      assertEquals(folded, Folding.fold(folded));
    }
  }

  @Test
  void aListenerHearsValuesAndAnyOtherConsumerText() {
    Remark remark = Remark.warning("odd", "it is odd").remedy("use {withBins}");
    List<Object> heard = new ArrayList<>();
    Remark.Listener.of((Remark.Listener) heard::add).hear(remark);
    Remark.Listener.of(heard::add).hear(remark);
    assertSame(remark, heard.get(0));
    assertEquals("it is odd; use withBins", heard.get(1));
  }
}

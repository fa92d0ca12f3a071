package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.prior.ExpertPrior;
import dd.prior.GeneralPrior;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.List;
import org.junit.jupiter.api.Test;

class PriorJsonReaderTest {
  private static final Network NETWORK =
      Network.of(
          "",
          List.of(
              Variable.of("A", List.of("a", "b"), List.of()),
              Variable.of("X", List.of("y", "n"), List.of("A"))));

  private static TablePrior read(String prior) {
    return NetworkFiles.readPriors(
            Samples.source("{\"priors\": {\n\"X\": " + prior.replace('\'', '"') + "}}"), NETWORK)
        .get("X");
  }

  private static Prior single(String prior) {
    return ((TablePrior.Stated) read(prior)).parts().get(0).prior();
  }

  @Test
  void aPartialPriorLeavesTheRestOpen() {
    assertEquals(
        new TablePrior.Partial(3.0, List.of(0.2, 0.8), null),
        read("{'alpha': 3, 'mu': {'n': 0.8, 'y': 0.2}}"));
    assertEquals(new TablePrior.Pinned(), read("{'type': 'pinned'}"));
  }

  @Test
  void rowsAndStatesAreMatchedByName() {
    ExpertPrior expert =
        (ExpertPrior)
            single(
                "{'type': 'expert', 'alpha': 5, 'pi': [0, 1, 0], 'means': [{'given': {'A': 'b'},"
                    + " 'values': {'n': 0.9, 'y': 0.1}}, {'given': ['a'], 'values': [0.7, 0.3]}]}");
    assertArrayEquals(new double[] {0.7, 0.3, 0.1, 0.9}, expert.means().toArray());
    GeneralPrior general =
        (GeneralPrior)
            single(
                "{'type': 'general', 'parents': {'A': {'b': [3, 4], 'a': [1, 2]}}, 'own': [0.5,"
                    + " 0]}");
    assertArrayEquals(new double[] {3, 4}, general.parent(0, 1));
    assertEquals(3.5, general.alpha(0));
  }

  @Test
  void faultsNameTheVariableAndTheValue() {
    assertRefused(() -> read("{'alpha': -1}"), "line 2", "'X'", "alpha", "-1");
    assertRefused(() -> read("{'pi': [1, 1, 1]}"), "'X'", "sums to 3");
    assertRefused(() -> read("{'alfa': 1}"), "'X'", "'alfa'");
    assertRefused(() -> read("{'mu': {'y': 0.5, 'maybe': 0.5}}"), "'X'", "'maybe'");
    assertRefused(() -> read("{'type': 'beta'}"), "'beta'");
    assertRefused(() -> read("{'type': 'general'}"), "'X'", "row 1");
    assertRefused(
        () -> NetworkFiles.readPriors(Samples.source("{\"priors\": {\"Z\": {}}}"), NETWORK),
        "no variable 'Z'");
  }
}

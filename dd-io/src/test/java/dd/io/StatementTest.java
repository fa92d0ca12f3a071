package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.network.Network;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Statements pasted from R or Python. */
class StatementTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dag <- model2network(\"[A][B][C|A:B]\")",
        "modelstring(dag) = paste0('[A][B]',\n '[C|A:B]')",
        "model = pgmpy.models.BayesianNetwork([\n ('A', 'C'), # main\n ('B', 'C'),\n])",
        "g <- dagitty::dagitty('dag { A -> C\n B -> C }')",
        "bn = gum.fastBN(\"A->C;B->C\")",
        "[(np.str_('A'), np.str_('C')), (np.str_('B'), np.str_('C'))]",
        "G = nx.DiGraph([('A', 'C'), ('B', 'C')], name='my net')",
        "DiscreteBayesianNetwork(ebunch=[('A', 'C'), ('B', 'C')], latents=['A', 'B'])",
        "('A', 'C')\n('B', 'C')",
        "[(A, C), (B, C)]",
        "digraph { A, B -> C }",
        "graph [ directed 1 node [ id 0 label \"A\" ] node [ id 1 label \"B\" ] node [ id 2 label"
            + " \"C\" ] edge [ source 0 target 2 ] edge [ source 1 target 2 ] ]"
      })
  void aPastedStatementGivesItsArcs(String text) {
    Network network = Samples.read(text);
    assertEquals(3, network.size());
    assertEquals(List.of("A", "B"), network.variable(network.indexOf("C")).parents());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "DAG([('A', 'B')]).reverse() # reverse",
        "nx.reverse(nx.DiGraph([('A', 'B')])) # reverse",
        "reverse.arc(model2network('[A][B|A]'), 'A', 'B') # reverse.arc",
        "nx.Graph([('A', 'B')]) # Graph",
        "model.remove_edges_from([('A', 'B')]) # remove_edges_from",
        "DAG([('A', 'B')], exposures=['C', 'D']) # exposures",
        "DAG([('A', 'B')], ['C', 'D']) # second argument",
        "paste('[A', 'B]', sep='][') # sep",
        "DAG([('A', 'B'), ('B', 'C')][0]) # cannot know",
        "[('A', 'B'), ('B', 'C')][0] # cannot know",
        "DAG([('A', 'B'), *others]) # others",
        "DAG([('A', target)]) # target",
        "nodes = ['A', 'B'] # list of pairs",
        "[['C', 'D'], [('A', 'B')]] # a name",
        "gum.fastBN('A[3]->B') # states",
        "[('A\\N{BULLET}', 'B')] # escape"
      })
  void whatCouldChangeTheGraphIsRefused(String text, String cause) {
    Samples.assertRefused(() -> Samples.read(text), cause);
  }

  /** Each character is spelled as json.dump or Python's ascii() would. */
  @Test
  void escapedNamesComeBack() {
    Random random = new Random(1);
    int[] letters = "aZ\"'\\/\u00f6\u00df\u6b63\ud83d\ude00".codePoints().toArray();
    for (int round = 0; round < 300; round++) {
      String name =
          random
              .ints(3, 0, letters.length)
              .mapToObj(i -> Character.toString(letters[i]))
              .collect(Collectors.joining());
      String json =
          name.chars().mapToObj(c -> "\\u%04x".formatted(c)).collect(Collectors.joining());
      String python =
          name.codePoints()
              .mapToObj(c -> (c < 256 ? "\\x%02x" : "\\U%08x").formatted(c))
              .collect(Collectors.joining());
      for (String spelled : List.of(json, python)) {
        assertEquals(name, Samples.read("[[\"" + spelled + "\", \"B\"]]").variable(0).name());
      }
    }
  }
}

package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.network.Network;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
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
        "digraph { A, B -> C }",
        "graph [ directed 1 node [ id 0 label \"A\" ] node [ id 1 label \"B\" ] node [ id 2 label"
            + " \"C\" ] edge [ source 0 target 2 ] edge [ source 1 target 2 ] ]"
      })
  void aPastedStatementGivesItsArcs(String text) {
    Network network = Samples.read(text);
    assertEquals(3, network.size());
    assertEquals(List.of("A", "B"), network.variable(network.indexOf("C")).parents());
  }
}

package example.embed;

import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.fit.Fitter;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Source;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;

/** The snippets of the page on embedding. */
public final class Embed {
  private Embed() {}

  /** Takes the Titanic network, its counts as CSV, and a BIF file to write. */
  public static void main(String[] args) throws SQLException, InterruptedException {
    InCode.run();
    FittedNetwork fit = fromFiles(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
    query(fit);
    oneTable();
    solverAlone();
  }

  private static FittedNetwork fromFiles(Path networkFile, Path casesFile, Path output) {
    Consumer<String> warn = System.err::println;
    Network network = NetworkFiles.readStructure(Source.of(networkFile), warn);
    Counts counts =
        DataReader.of(List.of(Source.of(casesFile)), warn).withWeight("Freq").count(network);
    FittedNetwork fit = Fitter.auto().fit(counts);
    NetworkFormat.BIF.content(fit.network(), warn).save(output);
    return fit;
  }

  private static void query(FittedNetwork fit) {
    Reply reply = fit.ask(Question.of("Survived").given("Sex", "Female"), 0.9);
    Reply.Estimate yes = reply.outcome("Yes").probability();
    System.out.println(yes.value() + " in " + yes.interval().orElseThrow());
  }

  private static void oneTable() {
    // Two states and two binary parents. The last row has no cases.
    TableCounts counts = TableCounts.of(Shape.of(2, 2, 2), 9, 1, 6, 4, 5, 5, 0, 0);
    FittedTable fit = Fitter.auto().fit(counts);
    System.out.println(fit.table().probability(3, 0) + " in " + fit.interval(3, 0, 0.9));
  }

  private static void solverAlone() {
    TableCounts counts = TableCounts.of(Shape.of(2, 2, 2), 5, 5, 0, 0, 5, 5, 5, 5);
    MddPrior prior = MddPrior.flat(counts.shape(), Pi.symmetric(0, 1, 0));
    RowWeights weights = Solution.of(prior.moments(Correlation.PUBLISHED), counts).weights(0);
    System.out.println("weight of the row itself: " + weights.onRow(0));
  }
}

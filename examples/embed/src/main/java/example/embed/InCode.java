package example.embed;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Source;
import dd.prior.result.Cell;
import dd.prior.result.FittedNetwork;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.sql.rowset.CachedRowSet;
import javax.sql.rowset.RowSetMetaDataImpl;
import javax.sql.rowset.RowSetProvider;

/** The snippets that touch no file: a network in code, cases from JDBC, and a fit as a string. */
final class InCode {
  private InCode() {}

  static void run() throws SQLException, InterruptedException {
    Consumer<String> warn = System.err::println;
    Network network =
        Network.builder("clinic")
            .variable("Ill", "yes", "no")
            .arc("Age", "Ill")
            .arc("Smoker", "Ill")
            .build();

    ResultSet rows = patients();
    Source source =
        Source.ofCursor("patients", List.of("age", "smoker", "ill"), rows::next, rows::getObject);
    Counts counts = DataReader.of(List.of(source), warn).withCuts("Age", 50).count(network);
    FittedNetwork fit = Fitter.auto().fit(counts);

    Map<String, String> given = Map.of("Age", "(50,inf)", "Smoker", "true");
    Cell cell = fit.cell("Ill", "yes", given, 0.9);
    System.out.println(cell.estimate() + " in " + cell.interval());

    String json = NetworkFormat.JSON.content(fit, 0.9, warn).text();
    FittedNetwork again =
        Fitter.restore(NetworkFiles.readFit(Source.ofText("fit", json), warn).orElseThrow());
    if (!again.cell("Ill", "yes", given, 0.9).equals(cell)) {
      throw new IllegalStateException("the reloaded fit differs");
    }

    ExecutorService pool = Executors.newSingleThreadExecutor();
    Future<FittedNetwork> running = pool.submit(() -> Fitter.auto().fit(counts));
    running.cancel(true);
    pool.shutdown();
    System.out.println("stopped: " + pool.awaitTermination(1, TimeUnit.SECONDS));
  }

  /** Stands in for a query, so that the example needs no database. */
  private static ResultSet patients() throws SQLException {
    RowSetMetaDataImpl columns = new RowSetMetaDataImpl();
    columns.setColumnCount(3);
    columns.setColumnName(1, "age");
    columns.setColumnName(2, "smoker");
    columns.setColumnName(3, "ill");
    columns.setColumnType(1, Types.INTEGER);
    columns.setColumnType(2, Types.BOOLEAN);
    columns.setColumnType(3, Types.VARCHAR);
    CachedRowSet rows = RowSetProvider.newFactory().createCachedRowSet();
    rows.setMetaData(columns);
    for (int age = 20; age < 80; age++) {
      rows.moveToInsertRow();
      rows.updateInt(1, age);
      rows.updateBoolean(2, age % 3 == 0);
      rows.updateString(3, age % (age > 50 ? 2 : 7) == 0 ? "yes" : "no");
      rows.insertRow();
      rows.moveToCurrentRow();
    }
    rows.beforeFirst();
    return rows;
  }
}

package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Time and memory for lines that come in series of 100 days, in random order. */
final class Series {
  private static final int DAYS = 100;
  private static final int RUNS = 3;
  private static final String NETWORK =
      "[Sex][A_lag2][A_lag1|A_lag2][B_lag1][A|A_lag1:A_lag2:Sex][B|A:B_lag1][C|A:B]";

  private Series() {}

  static void run(Workspace work) throws IOException {
    Path network = Files.writeString(work.file("net.txt"), NETWORK);
    Markdown.header("lines", "series", "fit", "with `--group`", "predict");
    for (int series : new int[] {1_000, 10_000}) {
      List<Object> data = List.of(lines(work, series), "--time", "day", "--series", "id");
      Path fit = work.file("fit.json");
      Markdown.row(
          Text.number((double) series * DAYS),
          Text.number(series),
          median(work, data, "fit", network, "-o", fit),
          median(work, data, "fit", network, "-o", fit, "--group", "id"),
          median(work, data, "predict", fit, "--target", "A", "-o", work.file("out.csv")));
    }
  }

  private static Workspace.Run median(Workspace work, List<Object> data, Object... words)
      throws IOException {
    List<Workspace.Run> runs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      runs.add(work.ddnet(Stream.concat(Arrays.stream(words), data.stream()).toArray()));
    }
    return Workspace.median(runs);
  }

  private static Path lines(Workspace work, int series) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < series; id++) {
      int a = random.nextInt(3);
      for (int day = 0; day < DAYS; day++) {
        a = random.nextInt(4 + id % 2) == 0 ? random.nextInt(3) : a;
        int b = (a + random.nextInt(2)) % 3;
        lines.add(
            "p"
                + id
                + ","
                + LocalDate.of(2020, 1, 1).plusDays(id % 365 + day)
                + ","
                + id % 2
                + ","
                + a
                + ","
                + b
                + ","
                + (b + random.nextInt(2)));
      }
    }
    Collections.shuffle(lines, random);
    lines.add(0, "id,day,Sex,A,B,C");
    return Files.write(work.file("lines.csv"), lines);
  }
}

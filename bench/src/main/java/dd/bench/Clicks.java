package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How long the report takes to follow a click on a state, in Chromium. */
final class Clicks {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --window-size=1400,1000 --dump-dom";

  private Clicks() {}

  static void run(Workspace work, List<String> networks) throws IOException {
    String script =
        Files.readString(Path.of(System.getProperty("ddnet.root"), "bench/report/clicks.js"));
    Path page = work.file("page.html");
    List<String> flags = new ArrayList<>(List.of(FLAGS.split(" ", -1)));
    // Chromium does not start as root with its sandbox on.
    if ("root".equals(System.getProperty("user.name"))) {
      flags.add("--no-sandbox");
    }
    flags.add("--user-data-dir=" + work.file("profile"));
    flags.add(page.toUri().toString());
    Markdown.header("network", "page", "median click", "slowest click");
    for (String name : networks) {
      Path network = Path.of(name);
      work.ddnet(
          "fit",
          network,
          work.sample(network, 1_000, 1),
          "-o",
          work.file("fit.bif"),
          "--report",
          page);
      String size = Text.fixed(Files.size(page) / 1e6, 1) + " MB";
      Files.writeString(page, "<script>" + script + "</script>", StandardOpenOption.APPEND);
      String dom = work.run("chromium", flags.toArray()).output();
      String times =
          dom.substring(
              dom.lastIndexOf("<output>") + "<output>".length(), dom.lastIndexOf("</output>"));
      if (times.isEmpty()) {
        Markdown.row(network.getFileName(), size, "no scenarios", "");
      } else {
        double[] seconds =
            Arrays.stream(times.split(" ", -1)).mapToDouble(Double::parseDouble).sorted().toArray();
        Markdown.row(
            network.getFileName(),
            size,
            Text.fixed(seconds[seconds.length / 2], 3) + " s",
            Text.fixed(seconds[seconds.length - 1], 3) + " s");
      }
    }
  }
}

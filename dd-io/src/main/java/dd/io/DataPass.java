package dd.io;

import dd.core.InputException;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import dd.io.csv.CaseFile;
import dd.io.csv.StateSurvey;
import dd.io.json.CountsJson;
import dd.io.text.Decoding;
import dd.io.text.Place;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One reading of all the sources, after a first look at them if the states must come from there.
 */
final class DataPass implements AutoCloseable {
  private static final int SNIFF = 64;

  private final DataOptions options;
  private final List<Source> sources = new ArrayList<>();
  private final List<Path> copies = new ArrayList<>();
  private Network network;
  private double dropped;
  private long bytesRead;

  private interface CaseReader {
    void read(CaseFile file) throws IOException;
  }

  DataPass(DataOptions options, Network network) {
    this.options = options;
    this.network = network;
    sources.addAll(options.sources);
  }

  /** Returns the network with all its states. */
  Network network() {
    if (!network.hasStates()) {
      sources.replaceAll(source -> source.isRepeatable() ? source : copy(source));
      StateSurvey survey = new StateSurvey(network);
      visit(
          "finding the states",
          warning -> {},
          file -> file.survey(survey),
          counts -> survey.see(counts.network()));
      network = survey.complete(options.warnings);
    }
    return network;
  }

  private Source copy(Source source) {
    try {
      Path file = Files.createTempFile("ddnet-", ".csv");
      file.toFile().deleteOnExit();
      copies.add(file);
      return source.copiedTo(file);
    } catch (IOException e) {
      throw Place.failure("read", source.name(), e);
    }
  }

  void read(Consumer<CaseBlock> cases, Consumer<Counts> counts) {
    Consumer<CaseBlock> kept =
        block -> {
          dropped += options.completeOnly ? block.removeIncomplete() : 0;
          cases.accept(block);
        };
    visit(
        "reading",
        options.warnings,
        file -> file.read(kept),
        saved -> counts.accept(aligned(saved)));
    if (dropped > 0) {
      options.warnings.accept("dropped " + Text.count(dropped, "case") + " with a missing cell");
    }
  }

  private Counts aligned(Counts saved) {
    if (options.completeOnly && saved.missingCells() > 0) {
      throw new InputException(
          "these counts include cases with missing cells, which cannot be dropped now; count them"
              + " again with --missing drop");
    }
    return saved.alignedTo(network);
  }

  private void visit(
      String task, Consumer<String> warnings, CaseReader cases, Consumer<Counts> counts) {
    long total =
        sources.stream().anyMatch(source -> source.size() == 0)
            ? 0
            : sources.stream().mapToLong(Source::size).sum();
    bytesRead = 0;
    for (Source source : sources) {
      String name = source.name();
      try (InputStream raw = metered(source.open(), task, total);
          PushbackInputStream in =
              new PushbackInputStream(Decoding.narrow(name, Decoding.unpacked(raw)), SNIFF)) {
        if (isJson(in)) {
          Counts saved = CountsJson.read(name, Source.of(name, in).text());
          try {
            counts.accept(saved);
          } catch (InputException e) {
            throw e.at(name, 0);
          }
        } else {
          cases.read(new CaseFile(name, in, network, options.csv(warnings)));
        }
      } catch (IOException e) {
        throw Place.failure("read", name, e);
      }
    }
  }

  private static boolean isJson(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(SNIFF);
    in.unread(head);
    String start = new String(head, StandardCharsets.ISO_8859_1).strip();
    return start.startsWith("{") && start.substring(1).strip().startsWith("\"");
  }

  private InputStream metered(InputStream raw, String task, long total) {
    return new FilterInputStream(raw) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        bytesRead += Math.max(0, count);
        options.progress.report(task, bytesRead, total);
        return count;
      }
    };
  }

  @Override
  public void close() {
    copies.forEach(copy -> copy.toFile().delete());
  }
}

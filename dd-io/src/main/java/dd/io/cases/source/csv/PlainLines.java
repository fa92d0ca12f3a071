package dd.io.cases.source.csv;

import dd.core.support.Parallel;
import dd.io.cases.lines.Ledger;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Cuts a file into chunks, has them parsed on several threads, and hands their cases on in the
 * file's order, so that sums of weights do not depend on the threads. A few chunks are all that is
 * held.
 */
final class PlainLines {
  /** A line longer than this is left to the slow path. */
  private static final int LONGEST_LINE = 1 << 24;

  private static final int MOST_THREADS = 16;

  private final InputStream in;
  private final Chunk.Format format;
  private final int chunkSize;
  private final int threads;
  private final TokenTable[] tables;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private final Deque<Chunk> spare = new ArrayDeque<>();
  private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>();
  private final List<Thread> workers = new ArrayList<>();

  /** The start of a line that the last chunk did not finish. */
  private byte[] carry = new byte[0];

  private boolean stopped;
  private long lines;

  private record Job(Chunk chunk, Future<Boolean> plain) {}

  PlainLines(InputStream in, Chunk.Format format, int threads, int chunkSize) {
    this.in = in;
    this.format = format;
    this.chunkSize = chunkSize;
    this.threads = Math.min(MOST_THREADS, threads);
    tables = new TokenTable[format.decoder().roles().length];
    Arrays.fill(tables, TokenTable.EMPTY);
  }

  /** Returns the number of lines that were handed on. */
  long lines() {
    return lines;
  }

  /**
   * Reads for as long as the lines are plain, and returns the rest of the file, if there is any.
   */
  Optional<InputStream> read(long linesBefore) throws IOException {
    lines = linesBefore;
    try {
      while (true) {
        while (!stopped && jobs.size() < 2 * threads) {
          submit();
        }
        Job job = jobs.peekFirst();
        if (job == null || !Parallel.join(job.plain)) {
          return rest();
        }
        jobs.removeFirst();
        format.filter().count(job.chunk.cases, job.chunk.lastFields());
        format.filter().count(Ledger.Entry.EMPTY, job.chunk.emptyRows);
        long[] numbers = job.chunk.cases.lines();
        for (int i = 0; i < job.chunk.cases.size(); i++) {
          numbers[i] += lines;
        }
        format.decoder().accept(job.chunk.cases);
        lines += job.chunk.lines;
        spare.add(job.chunk);
      }
    } finally {
      Parallel.stop(workers);
    }
  }

  private void submit() throws IOException {
    Chunk chunk = spare.isEmpty() ? new Chunk(format, tables, chunkSize) : spare.remove();
    fill(chunk);
    FutureTask<Boolean> task = new FutureTask<>(chunk::parse);
    if (threads == 1 || (stopped && jobs.isEmpty())) {
      task.run();
    } else {
      if (workers.size() < threads) {
        workers.add(Parallel.thread(this::work));
        workers.get(workers.size() - 1).start();
      }
      waiting.add(task);
    }
    jobs.add(new Job(chunk, task));
  }

  private void work() {
    try {
      while (true) {
        waiting.take().run();
      }
    } catch (InterruptedException done) {
      Thread.currentThread().interrupt();
    }
  }

  /** Fills a chunk with whole lines, growing it if a single one does not fit. */
  private void fill(Chunk chunk) throws IOException {
    byte[] start = carry;
    int size = start.length;
    chunk.length = 0;
    while (chunk.length == 0 && !stopped) {
      if (chunk.bytes.length - Chunk.PADDING <= size) {
        chunk.bytes = new byte[2 * size + Chunk.PADDING];
      }
      byte[] bytes = chunk.bytes;
      System.arraycopy(start, 0, bytes, 0, size);
      size += in.readNBytes(bytes, size, bytes.length - Chunk.PADDING - size);
      stopped = size < bytes.length - Chunk.PADDING;
      if (stopped && size > 0 && bytes[size - 1] != '\n') {
        bytes[size++] = '\n';
      }
      chunk.length = size;
      while (chunk.length > 0 && bytes[chunk.length - 1] != '\n') {
        chunk.length--;
      }
      stopped |= chunk.length == 0 && size >= LONGEST_LINE;
      start = bytes;
    }
    carry = Arrays.copyOfRange(start, chunk.length, size);
  }

  private Optional<InputStream> rest() {
    if (jobs.isEmpty() && carry.length == 0) {
      return Optional.empty();
    }
    List<InputStream> parts = new ArrayList<>();
    for (Job job : jobs) {
      parts.add(new ByteArrayInputStream(job.chunk.bytes, 0, job.chunk.length));
    }
    parts.add(new ByteArrayInputStream(carry));
    parts.add(in);
    return Optional.of(new SequenceInputStream(Collections.enumeration(parts)));
  }
}

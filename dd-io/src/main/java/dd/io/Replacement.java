package dd.io;

import dd.io.text.Temporaries;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;

/** A temporary file that is to take a target's place, with that file's owner and permissions. */
final class Replacement implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  final Path destination;
  final Path temporary;

  /** Whether the owner could not be handed on, so that the content must go into the old file. */
  private boolean inPlace;

  Replacement(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder; name a file");
    }
    destination = resolved(target);
    if (Files.exists(destination) && !Files.isWritable(destination)) {
      throw new AccessDeniedException(target.toString());
    }
    temporary = createBeside(destination);
    Temporaries.add(temporary);
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    if (view != null
        && Files.exists(destination)
        && destination.getFileSystem().equals(FileSystems.getDefault())) {
      try {
        PosixFileAttributes old = Files.readAttributes(destination, PosixFileAttributes.class);
        view.setPermissions(old.permissions());
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (IOException notOurs) {
        inPlace = true;
      }
    }
  }

  /** Returns whether a target is a device, a pipe, or a descriptor that someone else has opened. */
  static boolean isStream(Path target) throws IOException {
    return Files.exists(target)
        && !Files.isDirectory(target)
        && (!Files.isRegularFile(target) || isDescriptor(resolved(target)));
  }

  private static boolean isDescriptor(Path real) {
    return real.toString().matches("/(dev|proc/\\d+(/task/\\d+)?)/fd/\\d+");
  }

  /** Follows links, even to a file that does not exist yet, but not past a descriptor. */
  private static Path resolved(Path target) throws IOException {
    Path path = target.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      path = Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(target.toString(), null, "its links form a loop");
  }

  /** Files.createTempFile would make a file that only its owner can read. */
  private static Path createBeside(Path destination) throws IOException {
    long stamp = System.nanoTime();
    while (true) {
      try {
        return Files.createFile(
            destination.resolveSibling(".ddnet-" + Long.toHexString(stamp) + ".tmp"));
      } catch (FileAlreadyExistsException taken) {
        stamp++;
      }
    }
  }

  void commit() throws IOException {
    if (!inPlace) {
      boolean atomic = destination.getFileSystem().equals(FileSystems.getDefault());
      Files.move(
          temporary,
          destination,
          atomic ? StandardCopyOption.ATOMIC_MOVE : StandardCopyOption.REPLACE_EXISTING);
      return;
    }
    try (FileChannel from = FileChannel.open(temporary);
        FileChannel to = FileChannel.open(destination, StandardOpenOption.WRITE)) {
      // The file grows first, so that a full disk leaves what it held.
      long old = to.size();
      try {
        copy(from, to, old, from.size());
      } catch (IOException e) {
        to.truncate(old);
        throw e;
      }
      copy(from, to, 0, Math.min(old, from.size()));
      to.truncate(from.size());
    }
  }

  private static void copy(FileChannel from, FileChannel to, long start, long end)
      throws IOException {
    for (long at = start; at < end; ) {
      at += from.transferTo(at, end - at, to.position(at));
    }
  }

  @Override
  public void close() {
    Temporaries.delete(temporary);
  }
}

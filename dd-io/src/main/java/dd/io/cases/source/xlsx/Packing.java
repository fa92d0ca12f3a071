package dd.io.cases.source.xlsx;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.text.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Checks what a workbook unpacks to, before the library holds any of it in memory. */
final class Packing {
  private Packing() {}

  /** Refuses an archive that is no workbook or too large, and returns whether it has styles. */
  static boolean check(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new InputException(
            zip.getEntry("content.xml") != null
                ? "this is an OpenDocument file; save it as xlsx or CSV"
                : "this is a zip archive, and no workbook; unpack it");
      }
      List<? extends ZipEntry> parts = Collections.list(zip.entries());
      double total = 0;
      for (ZipEntry part : parts) {
        total += (double) part.getSize();
        boolean held =
            !part.getName().contains("worksheets/") && part.getName().matches(".*\\.(xml|rels)");
        if (total > Limits.WORKBOOK_BYTES
            || (held && part.getSize() > Limits.WORKBOOK_PART_BYTES)) {
          throw InputException.tooLarge(
              "the workbook unpacks to more than the limit of "
                  + Text.count(Limits.WORKBOOK_BYTES, "byte")
                  + ", or "
                  + Text.number(Limits.WORKBOOK_PART_BYTES)
                  + " outside its sheets; save the sheet as CSV");
        }
      }
      for (ZipEntry part : parts) {
        verify(zip, part);
      }
      return parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
    }
  }

  /**
   * The stated size bounds nothing until it is known to be true, and the library checks no sums.
   */
  private static void verify(ZipFile zip, ZipEntry part) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      byte[] scratch = new byte[1 << 16];
      long size = 0;
      for (int count = 0; count >= 0 && size <= part.getSize(); count = in.read(scratch)) {
        size += count;
      }
      if (size != part.getSize() || in.getChecksum().getValue() != part.getCrc()) {
        throw new ZipException(part.getName());
      }
    }
  }
}

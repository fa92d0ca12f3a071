package dd.io.cases.source.xlsx;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.text.Limits;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Checks what a workbook unpacks to, before the library holds any of it in memory. */
final class Packing {
  /**
   * The bytes of {@code t="d"} after a space, which mark a date that is stored as ISO text. The
   * library does not know that type.
   */
  private static final long ISO_DATE = 0x20743d226422L;

  /** The bytes of {@code mergeCel}. */
  private static final long MERGE = 0x6d6572676543656cL;

  private static final long SIX_BYTES = (1L << 48) - 1;

  boolean hasStyles;
  boolean hasIsoDates;
  boolean hasMerges;
  boolean hasFormulas;

  /** Whether the workbook asks to be calculated when it is opened, as one from a program does. */
  boolean isUncalculated;

  private Packing() {}

  /** Refuses an archive that is no workbook or too large. */
  static Packing check(Path file) throws IOException, XMLStreamException {
    Packing packing = new Packing();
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
        packing.verify(zip, part);
        packing.hasStyles |= part.getName().endsWith("styles.xml");
      }
      packing.isUncalculated =
          elements(zip, "workbook.xml", "calcPr").stream()
              .anyMatch(
                  calc -> List.of("1", "true").contains(calc.getOrDefault("fullCalcOnLoad", "")));
      return packing;
    }
  }

  /**
   * The stated size bounds nothing until it is known to be true, and the library checks no sums.
   */
  private void verify(ZipFile zip, ZipEntry part) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      byte[] scratch = new byte[1 << 16];
      long size = 0;
      int run = 0;
      long recent = 0;
      boolean xml = part.getName().endsWith(".xml");
      for (int count = 0; count >= 0 && size <= part.getSize(); count = in.read(scratch)) {
        size += count;
        for (int i = 0; xml && i < count; i++) {
          run = scratch[i] == '<' ? 0 : run + 1;
          recent = recent << 8 | (scratch[i] & 0xff);
          hasIsoDates |= (recent & SIX_BYTES) == ISO_DATE;
          hasMerges |= recent == MERGE;
          hasFormulas |= (recent & 0xffff) == ('f' << 8 | '>');
        }
        if (run > 4 * Limits.FIELD_LENGTH) {
          throw InputException.tooLarge(
              "a cell is longer than the limit of "
                  + Text.count(Limits.FIELD_LENGTH, "character")
                  + "; shorten it");
        }
      }
      if (size != part.getSize() || in.getChecksum().getValue() != part.getCrc()) {
        throw new ZipException(part.getName());
      }
    }
  }

  /**
   * Returns a sheet's merged ranges, which stand after its rows and which the library passes over.
   */
  static List<String> merges(Path file, String sheetId) throws IOException, XMLStreamException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      String part =
          elements(zip, "workbook.xml.rels", "Relationship").stream()
              .filter(link -> sheetId.equals(link.get("Id")))
              .map(link -> link.getOrDefault("Target", "").replaceFirst("^[./]+", ""))
              .findFirst()
              .orElseThrow();
      return elements(zip, part, "mergeCell").stream()
          .map(range -> range.getOrDefault("ref", ""))
          .toList();
    }
  }

  /** Returns the attributes of each element with a tag, in the part whose path ends so. */
  private static List<Map<String, String>> elements(ZipFile zip, String ending, String tag)
      throws IOException, XMLStreamException {
    List<Map<String, String>> found = new ArrayList<>();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    for (ZipEntry part :
        zip.stream().filter(entry -> ("/" + entry.getName()).endsWith("/" + ending)).toList()) {
      try (InputStream in = zip.getInputStream(part)) {
        // Given bytes that are not UTF-8, the JDK's parser prints a message of its own.
        for (XMLStreamReader xml = factory.createXMLStreamReader(text(in)); xml.hasNext(); ) {
          if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals(tag)) {
            found.add(
                IntStream.range(0, xml.getAttributeCount())
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            xml::getAttributeLocalName, xml::getAttributeValue, (a, b) -> a)));
          }
        }
      }
    }
    return found;
  }

  /** Decodes a part by its byte-order mark. */
  private static Reader text(InputStream part) throws IOException {
    InputStream in = new BufferedInputStream(part);
    in.mark(1);
    int first = in.read();
    in.reset();
    in.skipNBytes(first == 0xef ? 3 : 0);
    return new InputStreamReader(
        in, first >= 0xfe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  /** Copies a checked workbook, and makes each such date a cell of text. */
  static Path withDatesAsText(Path file, Path copy) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream packed = new ZipOutputStream(Files.newOutputStream(copy))) {
      OutputStream out = new BufferedOutputStream(packed);
      for (ZipEntry part : Collections.list(zip.entries())) {
        packed.putNextEntry(new ZipEntry(part.getName()));
        InputStream in = new BufferedInputStream(zip.getInputStream(part));
        boolean inTag = false;
        long recent = 0;
        for (int next = in.read(); next >= 0; next = in.read()) {
          inTag = part.getName().endsWith(".xml") && (next == '<' || (inTag && next != '>'));
          recent = recent << 8 | next;
          if (inTag && ((recent << 8 | '"') & SIX_BYTES) == ISO_DATE) {
            out.write("str".getBytes(StandardCharsets.US_ASCII));
          } else {
            out.write(next);
          }
        }
        out.flush();
      }
    }
    return copy;
  }
}

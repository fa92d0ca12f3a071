package dd.io;

import dd.io.text.Markup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes small workbooks, and has a damaged one's checksums right. */
final class Workbooks {
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Workbooks() {}

  /** Returns a row's XML. A cell that starts with a bracket is XML already. */
  static String row(int number, List<String> cells) {
    return cells.stream()
        .map(
            cell ->
                cell.startsWith("<c")
                    ? cell
                    : "<c t='inlineStr'><is><t>" + Markup.escape(cell) + "</t></is></c>")
        .collect(Collectors.joining("", "<row r='" + number + "'>", "</row>"));
  }

  /** The styles 1 to 4 are a date, a percentage, a padded code and a month's name. */
  static byte[] of(String... sheets) throws IOException {
    return withSettings("", sheets);
  }

  /** A sheet is its rows, and then any merged ranges. */
  static byte[] withSettings(String settings, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + TYPE
            + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/><numFmt numFmtId='165'"
            + " formatCode='mmm\\ yyyy'/></numFmts><cellXfs><xf numFmtId='0'/><xf"
            + " numFmtId='14'/><xf numFmtId='9'/><xf numFmtId='164'/><xf"
            + " numFmtId='165'/></cellXfs></styleSheet>");
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      list.append("<sheet name='S").append(i).append("' r:id='r").append(i).append("'/>");
      links
          .append("<Relationship Id='r")
          .append(i)
          .append("' Target='worksheets/")
          .append(i)
          .append(".xml'/>");
      parts.put(
          "xl/worksheets/" + i + ".xml",
          "<worksheet><sheetData>"
              + sheets[i].replaceFirst("(?=<mergeCells)|$", "</sheetData>")
              + "</worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + list
            + "</sheets>"
            + settings
            + "</workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}

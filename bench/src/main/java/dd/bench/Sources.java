package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The time and memory of sources of rows other than plain CSV, each at two sizes. */
final class Sources {
  private static final int COLUMNS = 8;
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
  private static final String SHEETS = SCHEMAS + "spreadsheetml/2006/main";
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Sources() {}

  static void run(Workspace work) throws IOException {
    Path network =
        Files.writeString(
            work.file("chain.txt"),
            IntStream.range(0, COLUMNS)
                .mapToObj(v -> "[V" + v + (v == 0 ? "" : "|V" + (v - 1)) + "]")
                .collect(Collectors.joining()));
    SplittableRandom random = new SplittableRandom(1);
    Supplier<String> word = () -> random.nextBoolean() ? "low" : "very high";
    Path out = work.file("out.bif");
    Markdown.header("source of " + COLUMNS + " columns", "rows", "ddnet");
    for (int rows : new int[] {100_000, 1_000_000}) {
      String size = Text.number(rows);
      try (Writer text = Files.newBufferedWriter(work.file("lined.txt"))) {
        table(text, rows, word, new Markup("", "%-12s", "", "\n"));
      }
      Markdown.row(
          "lined-up text", size, work.ddnet("fit", network, work.file("lined.txt"), "-o", out));
      try (Writer text = Files.newBufferedWriter(work.file("numbers.csv"))) {
        table(
            text,
            rows,
            () -> Text.fixed(random.nextGaussian(), 6),
            new Markup("", "%s", ",", "\n"));
      }
      Markdown.row(
          "numbers to bin",
          size,
          work.ddnet("fit", network, work.file("numbers.csv"), "--bins", 4, "-o", out));
      workbook(work.file("book.xlsx"), rows / 10, word);
      Markdown.row(
          "workbook",
          Text.number(rows / 10.0),
          work.ddnet("fit", network, work.file("book.xlsx"), "-o", out));
    }
  }

  private record Markup(String start, String cell, String between, String end) {}

  private static void table(Writer out, int rows, Supplier<String> values, Markup markup)
      throws IOException {
    for (int row = 0; row <= rows; row++) {
      out.write(markup.start.replace("#", Integer.toString(row + 1)));
      for (int v = 0; v < COLUMNS; v++) {
        out.write(
            (v == 0 ? "" : markup.between)
                + markup.cell.formatted(row == 0 ? "V" + v : values.get()));
      }
      out.write(markup.end);
    }
  }

  private static void workbook(Path file, int rows, Supplier<String> values) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
                "<Types xmlns='"
                    + SCHEMAS
                    + "package/2006/content-types'><Override PartName='/xl/workbook.xml'"
                    + " ContentType='"
                    + TYPES
                    + "sheet.main+xml'/></Types>",
            "xl/workbook.xml",
                "<workbook xmlns='"
                    + SHEETS
                    + "' xmlns:r='"
                    + LINKS
                    + "'><sheets><sheet name='cases' sheetId='1' r:id='r1'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='"
                    + SCHEMAS
                    + "package/2006/relationships'><Relationship Id='r1' Type='"
                    + LINKS
                    + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
        Writer out = new OutputStreamWriter(zip, StandardCharsets.UTF_8)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        out.append(part.getValue()).flush();
      }
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      out.write("<worksheet xmlns='" + SHEETS + "'><sheetData>");
      table(
          out,
          rows,
          values,
          new Markup("<row r='#'>", "<c t='inlineStr'><is><t>%s</t></is></c>", "", "</row>"));
      out.write("</sheetData></worksheet>");
    }
  }
}

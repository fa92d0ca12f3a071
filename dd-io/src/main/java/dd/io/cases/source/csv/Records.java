package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.io.cases.meaning.Rows;
import dd.io.text.Limits;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into records with the CSV library, which defines what every file means. */
final class Records {
  private static final int MOST_FIELDS = 1_000_000;

  private static final FieldModifier MARK_NA =
      new FieldModifier() {
        @Override
        public String modify(long line, int index, boolean quoted, String field) {
          return quoted && field.equals("NA") ? Rows.QUOTED_NA : field;
        }
      };

  private Records() {}

  /** Reads every record. */
  static void read(String file, Reader text, char separator, long linesBefore, Rows.Sink sink)
      throws IOException {
    CsvRecordHandler handler =
        CsvRecordHandler.of(
            limits ->
                limits
                    .maxFields(MOST_FIELDS)
                    .maxFieldSize(Limits.FIELD_LENGTH)
                    .fieldModifier(MARK_NA));
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(separator != '\t')
            .maxBufferSize(4 * Limits.FIELD_LENGTH)
            .build(handler, text)) {
      for (CsvRecord record : records) {
        sink.accept(record.getFields(), linesBefore + record.getStartingLineNumber());
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      Matcher number = Pattern.compile("line (\\d+)").matcher(String.valueOf(e.getMessage()));
      long line = linesBefore + (number.find() ? Long.parseLong(number.group(1)) : 1);
      boolean tooLong = (e.getMessage() + " " + e.getCause()).matches("(?is).*\\bmax.*");
      throw (tooLong
              ? Limits.fieldTooLong()
              : new InputException(
                  "a quote is not closed, or text follows a closing quote; double any quote inside"
                      + " a quoted field"))
          .at(file, line);
    }
  }
}

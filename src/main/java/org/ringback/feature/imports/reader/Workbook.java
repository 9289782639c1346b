package org.ringback.feature.imports.reader;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of an XLSX file, as text. A date comes as Excel's number for it. */
final class Workbook {
    private Workbook() {}

    /** What must be known before the rows are read. */
    record Contents(List<String> sheets, boolean from1904) {}

    static Contents contents(Path file) throws IOException {
        try (ReadableWorkbook book = open(file)) {
            return new Contents(book.getSheets().map(Sheet::getName).toList(), book.isDate1904());
        }
    }

    /** Until the sheet ends, or the visitor says false. */
    static void read(Path file, String name, String label, Predicate<FileRow> visitor) throws IOException {
        try (ReadableWorkbook book = open(file);
                Stream<Row> rows = book.findSheet(name).orElseThrow().openStream()) {
            Iterator<Row> each = rows.iterator();
            boolean wanted = true;
            while (wanted && each.hasNext()) {
                Row row = each.next();
                wanted = visitor.test(new FileRow(
                        label, row.getRowNum(), row.stream().map(Workbook::text).toList(), null));
            }
        }
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null || cell.getType() == CellType.ERROR) {
            return "";
        }
        return cell.getValue() instanceof BigDecimal number && Math.abs(number.scale()) < 100
                ? number.stripTrailingZeros().toPlainString()
                : cell.getValue().toString();
    }
}

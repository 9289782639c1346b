package org.ringback.http;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** CSV for people who will open it in a spreadsheet. */
public final class Spreadsheet {
    public static final String TYPE = "text/csv; charset=utf-8";

    /** Without it, Excel misreads UTF-8. */
    public static final String BYTE_ORDER_MARK = "\uFEFF";

    private Spreadsheet() {}

    public static String csv(List<String> header, Stream<Stream<@Nullable Object>> rows) {
        return BYTE_ORDER_MARK
                + line(header)
                + rows.map(cells -> line(cells.toList())).collect(joining());
    }

    /** One row, for a file too long to build in memory. */
    public static String line(List<? extends @Nullable Object> cells) {
        return CSVFormat.RFC4180.format(cells.stream().map(Spreadsheet::asText).toArray()) + "\r\n";
    }

    /** A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text. */
    private static String asText(@Nullable Object cell) {
        String text = Objects.toString(cell, "");
        return !(cell instanceof Number) && text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }
}

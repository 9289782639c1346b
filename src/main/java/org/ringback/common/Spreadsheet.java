package org.ringback.common;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** CSV for people who will open it in a spreadsheet. */
public final class Spreadsheet {
    public static final String TYPE = "text/csv; charset=utf-8";

    /** Without it, Excel misreads UTF-8. */
    public static final String BYTE_ORDER_MARK = "\uFEFF";

    /** The parameter that asks for the screen's words and times, in place of the codes that programs read. */
    public static final String READABLE = "readable";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Spreadsheet() {}

    /** In a form that spreadsheets take as a time. It has no offset, so the file must name the zone. */
    public static String time(Instant at, ZoneId zone) {
        return TIME.format(at.atZone(zone));
    }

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

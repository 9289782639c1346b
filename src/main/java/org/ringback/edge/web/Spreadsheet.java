package org.ringback.edge.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** CSV for people who will open it in a spreadsheet. */
public final class Spreadsheet {
    public static final String TYPE = "text/csv; charset=utf-8";

    private Spreadsheet() {}

    /** With a byte-order mark, without which Excel misreads UTF-8. */
    public static String csv(List<String> header, Stream<Stream<@Nullable Object>> rows) {
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(header);
            for (List<String> row :
                    rows.map(cells -> cells.map(Spreadsheet::asText).toList()).toList()) {
                printer.printRecord(row);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return text.toString();
    }

    /** A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text. */
    private static String asText(@Nullable Object cell) {
        String text = Objects.toString(cell, "");
        return !(cell instanceof Number) && text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }
}

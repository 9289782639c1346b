package org.ringback.feature.imports.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.ringback.engine.Failure;

/**
 * An export as headings and rows, whatever it was saved as. It is read afresh each time, so its size costs no memory.
 */
public final class Table {
    private static final int HEADINGS_WITHIN = 50;
    private static final int SAMPLE = 5000;

    /** Gives rows until the visitor says false. */
    private interface Source {
        void read(Predicate<FileRow> visitor) throws IOException;
    }

    /** @param line of the headings, or 0 if there are none */
    private record Part(String name, Source source, List<String> headings, int line, int score) {}

    private final List<Part> parts;
    public final List<String> headings;
    public final List<String> notes = new ArrayList<>();
    /** Whether its date numbers count from 1904, as old Macs' do. */
    final boolean from1904;

    private Table(List<Part> candidates, boolean sheets, boolean from1904) {
        Part best = candidates.stream()
                .reduce((one, other) -> other.score > one.score ? other : one)
                .filter(part -> part.headings.size() > 1)
                .orElseThrow(
                        () -> new Failure("It holds no table. Expected CSV, TSV or XLSX, with a row of headings."));
        this.headings = best.headings;
        this.from1904 = from1904;
        this.parts = sheets
                ? candidates.stream()
                        .filter(part -> part.headings.equals(headings))
                        .toList()
                : List.of(best);
        candidates.stream()
                .filter(part -> sheets && !parts.contains(part) && !part.headings.isEmpty())
                .forEach(part -> notes.add("The sheet \"" + part.name + "\" has other headings, and is not read."));
        if (best.line == 0) {
            notes.add("The file has no headings, so its columns were judged by what they hold.");
        }
    }

    /** @throws Failure if it is no table */
    public static Table open(Path file) {
        try {
            String start = new String(Decoding.start(file), ISO_8859_1);
            if (start.startsWith("\u00D0\u00CF")) {
                throw new Failure("It is an old Excel file, or has a password. Save it as XLSX or CSV, without one.");
            }
            if (start.startsWith("\u001F\u008B") || start.startsWith("%PDF")) {
                throw new Failure("It is compressed, or a PDF. Expected CSV, TSV or XLSX.");
            }
            return start.startsWith("PK\3\4") ? workbook(file) : text(file);
        } catch (IOException | UncheckedIOException fault) {
            throw new Failure("It cannot be read", fault);
        }
    }

    private static Table text(Path file) {
        return new Table(
                Stream.of(',', '\t', ';', '|')
                        .map(delimiter -> part("", visitor -> Delimited.read(file, delimiter, visitor)))
                        .toList(),
                false,
                false);
    }

    private static Table workbook(Path file) {
        Workbook.Contents contents;
        try {
            contents = Workbook.contents(file);
        } catch (IOException | RuntimeException fault) {
            throw new Failure("It is a ZIP archive or a damaged workbook. Unpack it, or save it again as XLSX or CSV.");
        }
        List<String> sheets = contents.sheets();
        return new Table(
                sheets.stream()
                        .map(name -> part(
                                name, visitor -> Workbook.read(file, name, sheets.size() > 1 ? name : "", visitor)))
                        .toList(),
                true,
                contents.from1904());
    }

    /** The headings are the row that reads most like headings, among those above the first row of data. */
    private static Part part(String name, Source source) {
        List<FileRow> top = new ArrayList<>();
        read(source, row -> row.width() == 0 || (top.add(row) && top.size() < HEADINGS_WITHIN));
        int widest = top.stream().mapToInt(Table::filled).max().orElse(0);
        Optional<FileRow> found = top.stream()
                .takeWhile(row -> !(hasDate(row) && filled(row) > Math.max(2, widest / 2)))
                .filter(row -> filled(row) > 1 && !hasDate(row) && filled(row) * 2 >= widest)
                .reduce((one, other) -> score(other) > score(one) ? other : one);
        if (found.isEmpty()) {
            int width = top.stream().mapToInt(FileRow::width).max().orElse(0);
            return new Part(name, source, named(Collections.nCopies(width, "")), 0, widest);
        }
        return new Part(name, source, named(found.get().trimmed()), found.get().line(), 1000 + score(found.get()));
    }

    private static int score(FileRow row) {
        return (int) row.trimmed().stream().filter(Column::looksLikeHeading).count() * 10 + filled(row);
    }

    private static int filled(FileRow row) {
        return (int) row.trimmed().stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean hasDate(FileRow row) {
        return row.trimmed().stream().anyMatch(Dates::isWrittenOut);
    }

    /** A mapping names columns by their headings, so each must have one of its own. */
    private static List<String> named(List<String> cells) {
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            String name = cell.replaceAll("[\\s\\p{Z}]+", " ");
            names.add(
                    name.isEmpty() || names.contains(name)
                            ? (name + " (column " + (names.size() + 1) + ")").strip()
                            : name);
        }
        return List.copyOf(names);
    }

    /** Every row of data. Empty rows, rules under the headings, and the headings of later pages are none. */
    public void each(Consumer<FileRow> visitor) {
        until(row -> {
            visitor.accept(row);
            return true;
        });
    }

    List<FileRow> sample() {
        List<FileRow> rows = new ArrayList<>();
        until(row -> row.fault() != null || (rows.add(row) && rows.size() < SAMPLE));
        return rows;
    }

    private void until(Predicate<FileRow> visitor) {
        for (Part part : parts) {
            read(part.source, row -> row.line() <= part.line || !isData(row) || visitor.test(row));
        }
    }

    private boolean isData(FileRow row) {
        int width = row.width();
        if (width == 0
                || (row.cell(width - 1).startsWith("---")
                        && String.join("", row.trimmed()).replace("-", "").isEmpty())) {
            return false;
        }
        return !(width == headings.size()
                && row.cell(width - 1).equals(headings.get(width - 1))
                && named(row.trimmed()).equals(headings));
    }

    private static void read(Source source, Predicate<FileRow> visitor) {
        try {
            source.read(visitor);
        } catch (IOException | UncheckedIOException | ExcelReaderException fault) {
            throw new Failure("It cannot be read", fault);
        }
    }
}

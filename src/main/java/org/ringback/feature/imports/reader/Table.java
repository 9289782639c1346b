package org.ringback.feature.imports.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/**
 * An export as headings and rows, whatever it was saved as. It is read afresh each time, so its size costs no memory.
 */
public final class Table {
    private static final int HEADINGS_WITHIN = 50;
    private static final int MOST_COLUMNS = 1000;

    /** In bytes of memory, for the rows among which the headings are sought. */
    private static final int LARGEST_TOP = 16 << 20;

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final String DELIMITERS = ",\t;|";

    /** An open file, whose parts are its sheets, or the ways in which its text may be delimited. */
    interface Source extends Closeable {
        List<String> names();

        /** Gives rows until the visitor says false. */
        void read(int part, Predicate<FileRow> visitor) throws IOException;

        default boolean from1904() {
            return false;
        }

        @Override
        default void close() throws IOException {}
    }

    /**
     * @param line of the headings, or 0 if there are none
     * @param fault of the first row that could not be split, if there is one
     */
    private record Top(
            List<String> headings,
            int line,
            int score,
            @Nullable String fault) {
        /** What tells one sheet's headings from another's, since all of them together may not fit in memory. */
        UUID digest() {
            return UUID.nameUUIDFromBytes(String.join("\n", headings).getBytes(UTF_8));
        }
    }

    private record Part(int index, String name, UUID headings, boolean empty, int line) {}

    private final Path file;
    private final boolean sheets;
    private final List<Part> parts = new ArrayList<>();
    public final List<String> headings;
    public final List<String> notes = new ArrayList<>();

    /** Run every so often while the file is worked on. It stops the work by throwing. */
    final Runnable checkpoint;

    /** Whether its date numbers count from 1904, as old Macs' do. */
    final boolean from1904;

    private Table(Path file, boolean sheets, Runnable checkpoint) throws IOException {
        this.file = file;
        this.sheets = sheets;
        this.checkpoint = checkpoint;
        List<Part> candidates = new ArrayList<>();
        Top best = new Top(List.of(), 0, -1, null);
        int chosen = 0;
        try (Source source = source()) {
            from1904 = source.from1904();
            for (String name : source.names()) {
                int index = candidates.size();
                Top top = top(source, index);
                candidates.add(new Part(index, name, top.digest(), top.headings.isEmpty(), top.line));
                if (top.score > best.score) {
                    best = top;
                    chosen = index;
                }
            }
        }
        headings = usable(best);
        for (Part part : candidates) {
            if (sheets ? part.headings.equals(candidates.get(chosen).headings) : part.index == chosen) {
                parts.add(part);
            } else if (sheets && !part.empty) {
                notes.add("The sheet \"" + part.name + "\" has other headings, and is not read.");
            }
        }
        if (best.line == 0) {
            notes.add("The file has no headings, so its columns were judged by what they hold.");
        }
    }

    private static List<String> usable(Top top) {
        if (top.headings.size() > MOST_COLUMNS) {
            throw new Failure("It has over 1,000 columns. Export it again with only those that history needs.");
        }
        if (top.headings.size() < 2) {
            throw new Failure("It holds no table. Expected CSV, TSV or XLSX, with a row of headings."
                    + (top.fault == null ? "" : " " + top.fault));
        }
        return top.headings;
    }

    /** @throws Failure if it is no table */
    public static Table open(Path file, Runnable checkpoint) {
        try {
            String start = new String(Decoding.start(file), ISO_8859_1);
            if (start.startsWith("\u00D0\u00CF")) {
                throw new Failure("It is an old Excel file, or has a password. Save it as XLSX or CSV, without one.");
            }
            if (start.startsWith("\u001F\u008B") || start.startsWith("%PDF")) {
                throw new Failure("It is compressed, or a PDF. Expected CSV, TSV or XLSX.");
            }
            return new Table(file, start.startsWith("PK\3\4"), checkpoint);
        } catch (IOException fault) {
            throw new Failure("It cannot be read", fault);
        }
    }

    private Source source() {
        return sheets
                ? Workbook.open(file, checkpoint)
                : new Source() {
                    @Override
                    public List<String> names() {
                        return Collections.nCopies(DELIMITERS.length(), "");
                    }

                    @Override
                    public void read(int part, Predicate<FileRow> visitor) throws IOException {
                        Delimited.read(file, DELIMITERS.charAt(part), checkpoint, visitor);
                    }
                };
    }

    /** The headings are the row that reads most like headings, among those above the first row of data. */
    private static Top top(Source source, int part) throws IOException {
        List<FileRow> top = new ArrayList<>();
        AtomicLong weight = new AtomicLong();
        source.read(
                part,
                row -> row.width() == 0
                        || (top.add(row)
                                && top.size() < HEADINGS_WITHIN
                                && weight.addAndGet(row.weight()) < LARGEST_TOP));
        String fault = top.stream()
                .filter(row -> row.fault() != null)
                .map(row -> "Line " + row.place() + ": " + row.fault())
                .findFirst()
                .orElse(null);
        int widest = top.stream()
                .mapToInt(Table::filled)
                .filter(cells -> cells < FileRow.MOST_CELLS)
                .max()
                .orElse(0);
        Optional<FileRow> found = top.stream()
                .takeWhile(row -> !(hasDate(row) && filled(row) > Math.max(2, widest / 2)))
                .filter(row -> filled(row) > 1 && !hasDate(row) && filled(row) * 2 >= widest)
                .reduce((one, other) -> score(other) > score(one) ? other : one);
        if (found.isEmpty()) {
            int width = top.stream().mapToInt(FileRow::width).max().orElse(0);
            return new Top(named(Collections.nCopies(width, "")), 0, widest, fault);
        }
        return new Top(named(found.get().trimmed()), found.get().line(), 1000 + score(found.get()), fault);
    }

    private static int score(FileRow row) {
        return (int) row.trimmed().stream().filter(Column::looksLikeHeading).count() * 10 + filled(row);
    }

    private static int filled(FileRow row) {
        return (int) row.trimmed().stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean hasDate(FileRow row) {
        return row.trimmed().stream().anyMatch(cell -> Dates.isWrittenOut(cell) || Dates.isEightDigits(cell));
    }

    /** A mapping names columns by their headings, so each must have one of its own. */
    private static List<String> named(List<String> cells) {
        List<String> names = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (String cell : cells) {
            String name = SPACES.matcher(cell).replaceAll(" ");
            names.add(
                    name.isEmpty() || taken.contains(name)
                            ? (name + " (column " + (names.size() + 1) + ")").strip()
                            : name);
            taken.add(names.get(names.size() - 1));
        }
        return List.copyOf(names);
    }

    /** The day that one of its cells gives. */
    public Optional<LocalDate> day(String cell, Mapping.DateOrder order) {
        return new Dates(order, from1904).read(cell).map(Dates.Moment::date);
    }

    public String whyNothingIsUnderItsHeadings() {
        List<FileRow> first = new ArrayList<>();
        until(row -> !first.add(row));
        return first.stream()
                .map(row -> "No row can be read. Line " + row.place() + ": "
                        + requireNonNullElse(row.fault(), "Its cells lie beyond the headings."))
                .findFirst()
                .orElse("It has headings, but no rows under them.");
    }

    /** Every row of data. Empty rows, rules under the headings, and the headings of later pages are none. */
    public void each(Consumer<FileRow> visitor) {
        until(row -> {
            visitor.accept(row);
            return true;
        });
    }

    /** The same, until the visitor says false. */
    void until(Predicate<FileRow> visitor) {
        AtomicBoolean wanted = new AtomicBoolean(true);
        try (Source source = source()) {
            for (Part part : parts) {
                if (wanted.get()) {
                    source.read(part.index, row -> {
                        checkpoint.run();
                        wanted.set(row.line() <= part.line || !isData(row) || visitor.test(row));
                        return wanted.get();
                    });
                }
            }
        } catch (IOException fault) {
            throw new Failure("It cannot be read", fault);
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
}

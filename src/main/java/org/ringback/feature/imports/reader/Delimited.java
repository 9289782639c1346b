package org.ringback.feature.imports.reader;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV or TSV file. A CSV library takes a quote that is never closed to run on through the rows after it.
 * Here it costs only its own row, which is why the splitting is done by hand.
 */
final class Delimited {
    private static final int MOST_LINES_IN_A_ROW = 500;
    private static final int LONGEST_LINE = 1 << 20;

    private final BufferedReader text;
    private final char delimiter;
    private final Deque<String> again = new ArrayDeque<>();
    private int line;

    private Delimited(BufferedReader text, char delimiter) {
        this.text = text;
        this.delimiter = delimiter;
    }

    /** Until the file ends, or the visitor says false. */
    static void read(Path file, char delimiter, Predicate<FileRow> visitor) throws IOException {
        try (BufferedReader text = Decoding.open(file)) {
            Delimited rows = new Delimited(text, delimiter);
            String first = rows.nextLine();
            while (first != null && visitor.test(rows.rowFrom(first))) {
                first = rows.nextLine();
            }
        }
    }

    private FileRow rowFrom(String first) throws IOException {
        int start = line;
        if (first.length() > LONGEST_LINE) {
            return new FileRow(
                    "", start, List.of(first.substring(0, 200)), "The line is over a million characters long.");
        }
        Splitter splitter = new Splitter();
        List<String> more = new ArrayList<>();
        splitter.add(first);
        while (splitter.quoted && !splitter.stray && more.size() < MOST_LINES_IN_A_ROW) {
            String next = nextLine();
            if (next == null) {
                break;
            }
            more.add(next);
            splitter.add(next);
        }
        if (!splitter.quoted && (more.isEmpty() || !splitter.stray)) {
            return new FileRow("", start, splitter.cells, null);
        }
        for (int at = more.size() - 1; at >= 0; at--) {
            again.push(more.get(at));
        }
        line = start;
        return new FileRow(
                "",
                start,
                List.of(first.split(Pattern.quote(String.valueOf(delimiter)), -1)),
                "A quotation mark is never closed.");
    }

    private @Nullable String nextLine() throws IOException {
        line++;
        return again.isEmpty() ? text.readLine() : again.pop();
    }

    /** RFC 4180, and spaces around a quoted cell. */
    private final class Splitter {
        final List<String> cells = new ArrayList<>();
        final StringBuilder cell = new StringBuilder();
        boolean quoted;
        /** Text follows a closing quote, as it does when that quote really opens a later row's cell. */
        boolean stray;

        void add(String line) {
            boolean closed = false;
            int at = 0;
            while (at < line.length()) {
                char next = line.charAt(at++);
                if (quoted && next == '"') {
                    quoted = at < line.length() && line.charAt(at) == '"';
                    closed = !quoted;
                    cell.append(quoted ? line.substring(at, ++at) : "");
                } else if (!quoted && next == delimiter) {
                    endCell();
                    closed = false;
                } else if (next == '"' && !closed && cell.toString().isBlank()) {
                    cell.setLength(0);
                    quoted = true;
                } else {
                    stray |= closed && next != ' ';
                    cell.append(next);
                }
            }
            if (quoted) {
                cell.append('\n');
            } else {
                endCell();
            }
        }

        private void endCell() {
            cells.add(cell.toString());
            cell.setLength(0);
        }
    }
}

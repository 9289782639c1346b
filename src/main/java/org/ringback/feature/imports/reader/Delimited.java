package org.ringback.feature.imports.reader;

import java.io.IOException;
import java.io.Reader;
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
    private static final int SHOWN = 200;

    private final Reader text;
    private final char delimiter;
    private final Runnable checkpoint;
    private final char[] buffer = new char[8192];
    private int position;
    private int filled;
    private boolean afterReturn;
    private int line;

    /** Lines that were read in search of a closing quote. Each but the last leaves a quote open that it finds so. */
    private final Deque<String> ahead = new ArrayDeque<>();

    private int lengthAhead;

    /** What the last of them does. Keeping it means that no line is searched twice. */
    private Quote quote = Quote.OPEN;

    /** What becomes of a quote that is open where a line starts. */
    private enum Quote {
        OPEN,
        CLOSED,
        BROKEN
    }

    private Delimited(Reader text, char delimiter, Runnable checkpoint) {
        this.text = text;
        this.delimiter = delimiter;
        this.checkpoint = checkpoint;
    }

    /** Until the file ends, or the visitor says false. */
    static void read(Path file, char delimiter, Runnable checkpoint, Predicate<FileRow> visitor) throws IOException {
        try (Reader text = Decoding.open(file)) {
            Delimited rows = new Delimited(text, delimiter, checkpoint);
            String first = rows.nextLine();
            while (first != null && visitor.test(rows.rowFrom(first))) {
                first = rows.nextLine();
            }
        }
    }

    private FileRow rowFrom(String first) throws IOException {
        int start = line;
        if (first.length() > FileRow.LONGEST) {
            return new FileRow(
                    "", start, List.of(first.substring(0, SHOWN)), "The line is over a million characters long.");
        }
        Splitter splitter = new Splitter(false).add(first);
        if (splitter.quoted && (splitter.stray || !isClosedAhead(FileRow.LONGEST - first.length()))) {
            String[] cells = first.split(Pattern.quote(String.valueOf(delimiter)), FileRow.MOST_CELLS);
            return new FileRow("", start, List.of(cells), "A quotation mark is never closed.");
        }
        while (splitter.quoted) {
            splitter.add(takeAhead());
        }
        return new FileRow("", start, splitter.cells, splitter.tooWide ? "It has over 16,384 cells." : null);
    }

    private boolean isClosedAhead(int room) throws IOException {
        while (quote == Quote.OPEN && ahead.size() < MOST_LINES_IN_A_ROW && lengthAhead <= room) {
            String next = readLine();
            if (next == null) {
                return false;
            }
            ahead.add(next);
            lengthAhead += next.length();
            Splitter tried = new Splitter(true).add(next);
            quote = tried.stray ? Quote.BROKEN : tried.quoted ? Quote.OPEN : Quote.CLOSED;
        }
        return quote == Quote.CLOSED && lengthAhead <= room;
    }

    private @Nullable String nextLine() throws IOException {
        if (!ahead.isEmpty()) {
            return takeAhead();
        }
        line++;
        return readLine();
    }

    private String takeAhead() {
        String next = ahead.remove();
        line++;
        lengthAhead -= next.length();
        quote = ahead.isEmpty() ? Quote.OPEN : quote;
        return next;
    }

    /** Of a line that is too long, only enough is kept to show that. */
    private @Nullable String readLine() throws IOException {
        StringBuilder kept = new StringBuilder();
        while (position < filled || fill()) {
            position += afterReturn && buffer[position] == '\n' ? 1 : 0;
            afterReturn = false;
            int from = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            kept.append(buffer, from, kept.length() > FileRow.LONGEST ? 0 : position - from);
            if (position < filled) {
                afterReturn = buffer[position++] == '\r';
                return kept.toString();
            }
        }
        return kept.isEmpty() ? null : kept.toString();
    }

    private boolean fill() throws IOException {
        checkpoint.run();
        position = 0;
        filled = text.read(buffer);
        return filled > 0;
    }

    /** RFC 4180, and spaces around a quoted cell. */
    private final class Splitter {
        final List<String> cells = new ArrayList<>();
        final StringBuilder cell = new StringBuilder();
        boolean quoted;
        boolean tooWide;

        /** Text follows a closing quote, as it does when that quote really opens a later row's cell. */
        boolean stray;

        Splitter(boolean quoted) {
            this.quoted = quoted;
        }

        Splitter add(String line) {
            boolean closed = false;
            boolean blank = true;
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
                    blank = true;
                } else if (next == '"' && !closed && blank) {
                    cell.setLength(0);
                    quoted = true;
                } else {
                    stray |= closed && next != ' ';
                    blank = blank && Character.isWhitespace(next);
                    cell.append(next);
                }
            }
            if (quoted) {
                cell.append('\n');
            } else {
                endCell();
            }
            return this;
        }

        private void endCell() {
            if (cells.size() < FileRow.MOST_CELLS) {
                cells.add(cell.isEmpty() ? "" : cell.toString());
            } else {
                tooWide |= !cell.isEmpty();
            }
            cell.setLength(0);
        }
    }
}

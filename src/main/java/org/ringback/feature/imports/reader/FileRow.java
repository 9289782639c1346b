package org.ringback.feature.imports.reader;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file.
 *
 * @param line where it starts, counted from 1
 * @param fault why it could not be split into cells, if it could not
 */
public record FileRow(
        String sheet,
        int line,
        List<String> cells,
        @Nullable String fault) {
    /** In characters. */
    static final int LONGEST = 1 << 20;

    /** As many as a spreadsheet has. */
    static final int MOST_CELLS = 16_384;

    /** No field needs more of a cell, and the patterns that read one cost more than its length. */
    private static final int LONGEST_READ = 1000;

    private static final Pattern PADDING = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x00\\x1A]");
    private static final Set<String> BLANKS =
            Set.of("NULL", "<NULL>", "(NULL)", "\\N", "N/A", "#N/A", "NA", "NAN", "-", "--");

    /** Trimmed, and empty where the export has only a word for nothing. */
    public String cell(int column) {
        String cell = column < cells.size() ? cells.get(column) : "";
        if (!cell.isEmpty() && !(isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)))) {
            cell = unpadded(cell);
        }
        if (cell.length() > LONGEST_READ) {
            return unpadded(cell.substring(0, LONGEST_READ));
        }
        // Two ways of keeping a cell text in a spreadsheet.
        if (cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"")) {
            cell = cell.substring(2, cell.length() - 1);
        } else if (cell.startsWith("'")) {
            cell = cell.substring(1);
        }
        return cell.length() <= 6 && BLANKS.contains(cell.toUpperCase(Locale.ROOT)) ? "" : cell;
    }

    /** Up to its last cell that holds anything. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    List<String> trimmed() {
        return IntStream.range(0, width()).mapToObj(this::cell).toList();
    }

    public String place() {
        return sheet.isEmpty() ? String.valueOf(line) : sheet + ":" + line;
    }

    /** About how many bytes it takes in memory. */
    long weight() {
        return cells.stream().mapToLong(FileRow::weight).sum();
    }

    static long weight(String cell) {
        return cell.isEmpty() ? 4 : 44 + 2L * cell.length();
    }

    private static String unpadded(String cell) {
        Matcher padding = PADDING.matcher(cell);
        int from = 0;
        int to = cell.length();
        while (from < to && padding.region(from, to).lookingAt()) {
            from = padding.end();
        }
        while (from < to && padding.region(cell.offsetByCodePoints(to, -1), to).lookingAt()) {
            to = padding.start();
        }
        return cell.substring(from, to);
    }

    private static boolean isPlain(char edge) {
        return edge > ' ' && edge < 127;
    }
}

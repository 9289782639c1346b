package org.ringback.feature.imports.reader;

import java.util.List;
import java.util.Locale;
import java.util.Set;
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
    private static final Pattern PADDING =
            Pattern.compile("^[\\s\\p{Z}\\p{Cf}\\x00\\x1A]+|[\\s\\p{Z}\\p{Cf}\\x00\\x1A]+$");
    private static final Set<String> BLANKS =
            Set.of("NULL", "<NULL>", "(NULL)", "\\N", "N/A", "#N/A", "NA", "NAN", "-", "--");

    /** Trimmed, and empty where the export has only a word for nothing. */
    String cell(int column) {
        String cell = column < cells.size() ? cells.get(column) : "";
        if (!cell.isEmpty() && !(isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)))) {
            cell = PADDING.matcher(cell).replaceAll("");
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

    private static boolean isPlain(char edge) {
        return edge > ' ' && edge < 127;
    }
}

package org.ringback.edge.asterisk.cel;

import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of the call log (CEL), as {@code cel_custom.conf} lays it out.
 *
 * @param extra JSON, which differs by the type of row
 * @param marker the leg's {@link Variables#CALL}, once the dialplan has set it
 */
public record CelRow(
        String type,
        Instant at,
        String channelId,
        String channelName,
        String linkedId,
        String context,
        String extension,
        String number,
        String application,
        String extra,
        String marker) {
    /** A field may hold a line end, but with its quotes doubled it cannot look like the start of a row. */
    private static final Pattern ROW_START = Pattern.compile("\n(?=\"[A-Z_]+\",\"\\d)");

    private static final Pattern FIELD = Pattern.compile("\\G\"([^\"]*+(?:\"\"[^\"]*+)*+)\"(?:,|\\s*$)");
    private static final Pattern SECONDS = Pattern.compile("\\d{1,11}\\.\\d{1,9}");
    private static final int FIELDS = 12;

    /** Passes over whatever is no whole row, as at the two ends of a piece of the file. */
    public static List<CelRow> allIn(String text) {
        return ROW_START
                .splitAsStream(text)
                .map(row -> FIELD.matcher(row)
                        .results()
                        .map(field -> field.group(1).replace("\"\"", "\""))
                        .toList())
                .filter(fields -> fields.size() >= FIELDS
                        && SECONDS.matcher(fields.get(1)).matches())
                .map(fields -> new CelRow(
                        fields.get(0),
                        Instant.ofEpochMilli(Math.round(Double.parseDouble(fields.get(1)) * 1000)),
                        fields.get(2),
                        fields.get(4),
                        fields.get(3),
                        fields.get(5),
                        fields.get(6),
                        fields.get(7),
 fields.get(8),
                        fields.get(10),
                        fields.get(11)))
                .toList();
    }

    public boolean is(String wanted) {
        return type.equals(wanted);
    }

    /** A value from {@code extra}, or an empty string. */
    public String detail(String key) {
        Matcher value = Pattern.compile("\"" + key + "\":\"?([^\",}]*)").matcher(extra);
        return value.find() ? value.group(1) : "";
    }

    @Nullable
    public Integer cause() {
        return detail("hangupcause").matches("\\d{1,3}") ? Integer.valueOf(detail("hangupcause")) : null;
    }
}

package org.ringback.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** A line of the spool or of a backup: a CRC-32C in hex, a space, and a JSON object. */
public final class CheckedLine {
    private static final int CHECK_LENGTH = 8;
    public static final int JSON_STARTS = CHECK_LENGTH + 1;

    private static final Pattern START = Pattern.compile("(?=[0-9a-f]{8} \\{\")");

    private CheckedLine() {}

    public static String of(Object record) {
        String json = Documents.write(record);
        return check(json) + " " + json + "\n";
    }

    /** Its JSON, if it is whole. */
    public static Optional<String> json(String line) {
        return Optional.of(line)
                .filter(it -> it.length() > CHECK_LENGTH)
                .map(it -> it.substring(CHECK_LENGTH + 1))
                .filter(json -> line.startsWith(check(json) + " "));
    }

    public static void write(Object record, OutputStream out) throws IOException {
        byte[] json = Documents.bytes(record);
        out.write(check(json, 0, json.length));
        out.write(json);
        out.write('\n');
    }

    /** Whether these bytes, which have no line break, are one. */
    public static boolean isWhole(byte[] bytes, int from, int to) {
        int json = from + JSON_STARTS;
        return json < to && Arrays.equals(check(bytes, json, to), 0, JSON_STARTS, bytes, from, json);
    }

    /** A part of a text, without the character at {@code to}. */
    public record Span(int from, int to) {}

    /** Damage to a line break joins lines that may themselves be whole. */
    public static List<String> salvage(String damaged) {
        return pieces(damaged).stream()
                .flatMap(piece -> json(damaged.substring(piece.from, piece.to)).stream())
                .toList();
    }

    /** The parts of a damaged line that look like lines themselves. */
    public static List<Span> pieces(String damaged) {
        List<Span> pieces = new ArrayList<>();
        List<Integer> starts =
                START.matcher(damaged).results().map(MatchResult::start).toList();
        for (int each = 0; each < starts.size(); each++) {
            int from = starts.get(each);
            String piece = damaged.substring(from, each + 1 < starts.size() ? starts.get(each + 1) : damaged.length());
            pieces.add(new Span(from, from + piece.lastIndexOf('}') + 1));
        }
        return pieces;
    }

    /** With the space that follows it. */
    private static byte[] check(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return (HexFormat.of().toHexDigits((int) crc.getValue()) + " ").getBytes(UTF_8);
    }

    public static int checksum(String json) {
        CRC32C crc = new CRC32C();
        crc.update(json.getBytes(UTF_8));
        return (int) crc.getValue();
    }

    private static String check(String json) {
        return HexFormat.of().toHexDigits(checksum(json));
    }
}

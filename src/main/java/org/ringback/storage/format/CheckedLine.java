package org.ringback.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** A line of the spool or of a backup: a CRC-32C in hex, a space, and a JSON object. */
public final class CheckedLine {
    private static final int CHECK_LENGTH = 8;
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

    /** Damage to a line break joins lines that may themselves be whole. */
    public static List<String> salvage(String damaged) {
        return START.splitAsStream(damaged)
                .flatMap(piece -> json(piece.substring(0, piece.lastIndexOf('}') + 1)).stream())
                .toList();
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

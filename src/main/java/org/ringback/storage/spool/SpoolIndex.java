package org.ringback.storage.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.storage.format.CheckedLine;

/** Where the lines of a spool that still count are. Most are outdated by later ones, and are never parsed. */
final class SpoolIndex {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int CHUNK = 1 << 20;
    private static final Pattern HEADER = Pattern.compile("ringback-spool (\\d{1,9})");

    /**
     * @param start where its JSON is in the file
     * @param key which record it has. Null for a line of format 1, which has several.
     */
    record Line(
            int number, long start, int length, @Nullable String key, long batch, boolean partial) {}

    /** The numbers of the lines that fail their check, or belong to a write that was cut short. */
    final List<Integer> damaged = new ArrayList<>();

    int format;
    long lastBatch;
    long inSql = -1;

    /** Whether the last write is whole, so that the next may follow it. */
    boolean endsWhole = true;

    /** Each record's last whole version and the changes since, in the order that the records first came. */
    private final Map<Object, List<Line>> byRecord = new LinkedHashMap<>();

    private final List<Line> lastWrite = new ArrayList<>();
    private int missingFromLastWrite;
    private int number;

    static SpoolIndex of(FileChannel file) throws IOException {
        SpoolIndex index = new SpoolIndex();
        byte[] bytes = new byte[CHUNK];
        long at = 0;
        int filled = 0;
        for (int read = 0;
                read >= 0;
                read = file.read(ByteBuffer.wrap(bytes, filled, bytes.length - filled), at + filled)) {
            int from = 0;
            int end = filled + read;
            for (int next = lineEnd(bytes, filled, end); next < end; next = lineEnd(bytes, from, end)) {
                index.line(bytes, from, next, at);
                from = next + 1;
            }
            filled = end - from;
            at += from;
            System.arraycopy(bytes, from, bytes, 0, filled);
            bytes = filled < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * filled);
        }
        if (filled > 0) {
            index.line(bytes, 0, filled, at);
        }
        index.endsWhole = filled == 0 && index.missingFromLastWrite <= 0;
        if (index.missingFromLastWrite <= 0) {
            index.keepLastWrite();
        }
        return index;
    }

    List<Line> lines() {
        return byRecord.values().stream().flatMap(List::stream).toList();
    }

    private static int lineEnd(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end && bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    /** @param offset where in the file the array starts */
    private void line(byte[] bytes, int from, int to, long offset) {
        number++;
        if (CheckedLine.isWhole(bytes, from, to)) {
            entry(bytes, from + CheckedLine.JSON_STARTS, to, offset);
            return;
        }
        String text = new String(bytes, from, to - from, ISO_8859_1);
        Matcher header = HEADER.matcher(text.strip());
        if (header.matches()) {
            format = Math.max(format, Integer.parseInt(header.group(1)));
            return;
        }
        damaged.add(number);
        // Damage to a line break joins lines that may themselves be whole.
        for (CheckedLine.Span piece : CheckedLine.pieces(text)) {
            if (CheckedLine.isWhole(bytes, from + piece.from(), from + piece.to())) {
                entry(bytes, from + piece.from() + CheckedLine.JSON_STARTS, from + piece.to(), offset);
            }
        }
    }

    private void entry(byte[] bytes, int from, int to, long offset) {
        Head head = new Head();
        try (JsonParser json = JSON.createParser(bytes, from, to - from)) {
            head.read(json);
        } catch (IOException strange) {
            // Whoever parses the line says what is wrong with it.
            head = new Head();
        }
        if (head.batch != lastBatch || head.of == 0) {
            keepLastWrite();
            missingFromLastWrite = head.of;
        }
        missingFromLastWrite--;
        lastBatch = Math.max(lastBatch, head.batch);
        if (head.inSql >= 0) {
            inSql = head.inSql;
        } else {
            lastWrite.add(new Line(number, offset + from, to - from, head.key, head.batch, head.partial));
        }
    }

    private void keepLastWrite() {
        for (Line line : lastWrite) {
            List<Line> versions =
                    byRecord.computeIfAbsent(line.key == null ? line : line.key, key -> new ArrayList<>(1));
            if (!line.partial) {
                versions.clear();
            }
            versions.add(line);
        }
        lastWrite.clear();
    }

    /** The fields of a {@link SpoolEntry} that come before its record. */
    private static final class Head {
        @Nullable
        String key;

        long batch;
        int of;
        long inSql = -1;
        boolean partial;

        void read(JsonParser json) throws IOException {
            String id = null;
            json.nextToken();
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                json.nextToken();
                switch (field) {
                    case "id" -> id = json.getText();
                    case "batch" -> batch = json.getLongValue();
                    case "of" -> of = json.getIntValue();
                    case "inSql" -> inSql = json.getLongValue();
                    case "kept" -> partial = true;
                    default -> {
                        key = id == null ? null : field + " " + id;
                        return;
                    }
                }
                json.skipChildren();
            }
        }
    }
}

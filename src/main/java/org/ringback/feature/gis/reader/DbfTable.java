package org.ringback.feature.gis.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The dBase table of a shapefile, read a row at a time. */
final class DbfTable implements AutoCloseable {
    private static final int BLOCK = 32;
    private static final int END_OF_FIELDS = 0x0D;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final DataInputStream in;
    private final Optional<Charset> declared;
    private final List<Column> columns = new ArrayList<>();
    private final long rows;
    private final int rowLength;

    private record Column(String name, String key, int start, int length) {}

    /** @param encoding what the .cpg says, if there is one */
    DbfTable(DataInputStream in, String encoding) throws IOException {
        this.in = in;
        declared = charset(encoding);
        ByteBuffer head = ShapeFile.bytes(in, BLOCK).order(ByteOrder.LITTLE_ENDIAN);
        rows = Integer.toUnsignedLong(head.getInt(4));
        rowLength = Short.toUnsignedInt(head.getShort(10));
        byte[] fields = new byte[Math.max(0, Short.toUnsignedInt(head.getShort(8)) - BLOCK)];
        in.readFully(fields);
        // A row's first byte says whether it was deleted.
        int start = 1;
        for (int at = 0; at + BLOCK <= fields.length && fields[at] != END_OF_FIELDS; at += BLOCK) {
            String name = new String(fields, at, 11, WINDOWS)
                    .replaceFirst("(?s)\\x00.*", "")
                    .strip();
            int length = Byte.toUnsignedInt(fields[at + 16]);
            columns.add(new Column(name, GisFeature.key(name), start, length));
            start += length;
        }
        if (start > rowLength) {
            throw new IOException("its .dbf is damaged");
        }
    }

    private static Optional<Charset> charset(String name) {
        String known = name.replaceFirst("(?i)^(ANSI )?(125\\d)$", "windows-$2").replaceFirst("^8859-?", "ISO-8859-");
        return known.matches("[A-Za-z][\\w-]*") && Charset.isSupported(known)
                ? Optional.of(Charset.forName(known))
                : Optional.empty();
    }

    List<String> fields() {
        return columns.stream().map(Column::name).toList();
    }

    long rows() {
        return rows;
    }

    /** Nothing for a deleted row. */
    Optional<Map<String, String>> next() throws IOException {
        byte[] row = new byte[rowLength];
        in.readFully(row);
        Map<String, String> values = new HashMap<>();
        for (Column column : columns) {
            String text = new String(row, column.start, column.length, declared.orElse(UTF_8));
            if (declared.isEmpty() && text.indexOf('\uFFFD') >= 0) {
                text = new String(row, column.start, column.length, WINDOWS);
            }
            // GDAL fills a number that has no value with stars.
            values.put(column.key, text.startsWith("**") ? "" : text.trim());
        }
        return row[0] == '*' ? Optional.empty() : Optional.of(values);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

package org.ringback.feature.imports.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * The table of strings that a workbook's cells name by number. It can be larger than the heap, so it is read only as
 * far as it is needed, into scratch files, with the short strings of late kept in memory.
 */
final class SharedStrings implements Closeable {
    private static final int CACHED = 1 << 15;
    private static final int LONGEST_CACHED = 200;

    private final @Nullable Cached[] cache = new Cached[CACHED];
    private final XmlPart table;
    private final Scratch texts;

    /** Where each string starts in the texts, and then where the last ends. */
    private final Scratch offsets;

    private long length;
    private int count;

    private record Cached(int index, String text) {}

    SharedStrings(XmlPart table, Path folder) throws IOException {
        this.table = table;
        texts = new Scratch(folder);
        offsets = new Scratch(folder);
        offsets.out.writeLong(0);
    }

    String get(int index) throws IOException, XMLStreamException {
        while (count <= index && table.nextWithin(0)) {
            if (table.is("si")) {
                byte[] text = cached(count++, table.richText()).getBytes(UTF_8);
                length += text.length;
                texts.out.write(text);
                offsets.out.writeLong(length);
            }
        }
        if (index < 0 || index >= count) {
            throw new XMLStreamException("a cell names a string that the workbook lacks");
        }
        Cached known = cache[index % CACHED];
        if (known != null && known.index == index) {
            return known.text;
        }
        ByteBuffer span = offsets.read((long) index * Long.BYTES, 2 * Long.BYTES);
        long from = span.getLong();
        return cached(
                index,
                new String(texts.read(from, (int) (span.getLong() - from)).array(), UTF_8));
    }

    private String cached(int index, String text) {
        if (text.length() <= LONGEST_CACHED) {
            cache[index % CACHED] = new Cached(index, text);
        }
        return text;
    }

    @Override
    public void close() throws IOException {
        try (table;
                FileChannel first = texts.file) {
            offsets.file.close();
        }
    }

    /** It holds victims' data, so it is its owner's alone, and on Unix it has no name once it is open. */
    private static final class Scratch {
        final FileChannel file;
        final DataOutputStream out;

        Scratch(Path folder) throws IOException {
            file = FileChannel.open(
                    Files.createTempFile(folder, ".ringback-", ""),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
        }

        ByteBuffer read(long from, int length) throws IOException {
            out.flush();
            ByteBuffer bytes = ByteBuffer.allocate(length);
            while (bytes.hasRemaining()) {
                if (file.read(bytes, from + bytes.position()) < 0) {
                    throw new EOFException();
                }
            }
            return bytes.flip();
        }
    }
}

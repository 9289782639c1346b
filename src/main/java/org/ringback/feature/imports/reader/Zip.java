package org.ringback.feature.imports.reader;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.ringback.engine.Failure;

/** A workbook's archive, with bounds on its directory and on what it unpacks to. */
final class Zip implements Closeable {
    /** The library holds the directory in memory. This is about 20,000 parts. */
    private static final int LARGEST_DIRECTORY = 2 << 20;

    /** Real workbooks unpack to between 5 and 30 times their size. */
    private static final int MOST_GROWTH = 100;

    private static final int ALWAYS_ALLOWED = 64 << 20;

    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ZipFile zip;
    private final Runnable checkpoint;
    private long allowance;

    Zip(Path file, Runnable checkpoint) throws IOException {
        this.checkpoint = checkpoint;
        allowance = Math.max(ALWAYS_ALLOWED, Files.size(file) * MOST_GROWTH);
        Metered channel = new Metered(Files.newByteChannel(file));
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setIgnoreLocalFileHeader(true)
                    .get();
        } catch (IOException | RuntimeException fault) {
            channel.close();
            throw fault;
        }
        channel.left = Long.MAX_VALUE;
        Collections.list(zip.getEntries()).forEach(entry -> entries.putIfAbsent(entry.getName(), entry));
    }

    /** The size that the directory gives, to which {@link XmlPart} holds it. */
    long size(String name) throws IOException {
        return entry(name).getSize();
    }

    /** Each part that is opened counts towards the bound, before any of it is unpacked. */
    XmlPart open(String name) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = entry(name);
        if (entry.getSize() > allowance) {
            throw new Failure("It unpacks to over " + MOST_GROWTH + " times its size, as a huge cell or a damaged"
                    + " workbook does. Save it again as XLSX or CSV.");
        }
        allowance -= entry.getSize();
        return new XmlPart(zip.getInputStream(entry), entry.getSize(), checkpoint);
    }

    private ZipArchiveEntry entry(String name) throws IOException {
        ZipArchiveEntry entry = entries.get(name);
        if (entry == null) {
            throw new IOException("a part is missing");
        }
        ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
        if (entry.getSize() < 0
                || (method != ZipMethod.STORED
                        && method != ZipMethod.DEFLATED
                        && method != ZipMethod.ENHANCED_DEFLATED)) {
            throw new IOException("a part is packed in an unknown way");
        }
        return entry;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** A file of which only so much may be read. */
    private static final class Metered implements SeekableByteChannel {
        private final SeekableByteChannel file;
        long left = LARGEST_DIRECTORY;

        Metered(SeekableByteChannel file) {
            this.file = file;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            left -= into.remaining();
            if (left < 0) {
                throw new Failure(
                        "It is a ZIP archive of too many parts to be a workbook. Save it again as XLSX or CSV.");
            }
            return file.read(into);
        }

        @Override
        public long position() throws IOException {
            return file.position();
        }

        @Override
        public SeekableByteChannel position(long at) throws IOException {
            file.position(at);
            return this;
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}

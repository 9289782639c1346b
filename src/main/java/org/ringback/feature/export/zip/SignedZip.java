package org.ringback.feature.export.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.attribute.FileTime;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ringback.common.Secrets;
import org.ringback.common.signing.SigningKey;

/** Writes a ZIP file as a stream. Its last two entries are the checksums of all the others, and their signature. */
public final class SignedZip {

    public static final String SUMS = "SHA256SUMS";
    public static final String SIGNATURE = "SHA256SUMS.sig";
    public static final String KEY = "centre-key.pem";
    public static final String DATA = "record.json";

    private final ZipOutputStream zip;
    private final SigningKey key;
    private final Instant madeAt;
    private final StringBuilder sums = new StringBuilder();

    /** Writes one file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public SignedZip(OutputStream out, SigningKey key, Instant madeAt) {
        this.zip = new ZipOutputStream(out, UTF_8);
        this.key = key;
        this.madeAt = madeAt;
    }

    /** @param compress false for audio and pictures, where it would take a core from the calls and save little */
    public void add(String name, boolean compress, Content content) throws IOException {
        MessageDigest digest = Secrets.sha256();
        entry(name, compress, out -> content.writeTo(new DigestOutputStream(out, digest)));
        sums.append(HexFormat.of().formatHex(digest.digest()))
                .append("  ")
                .append(name)
                .append('\n');
    }

    public void add(String name, String text) throws IOException {
        add(name, true, out -> out.write(text.getBytes(UTF_8)));
    }

    /**
     * Until this is called, what has been written is no ZIP file.
     *
     * @param beforeSigning is given the SHA-256 of the checksums, which stands for the whole file
     */
    public void finish(Consumer<String> beforeSigning) throws IOException {
        add(KEY, key.verifying().pem());
        byte[] list = sums.toString().getBytes(UTF_8);
        beforeSigning.accept(Secrets.digest(list));
        entry(SUMS, true, out -> out.write(list));
        entry(SIGNATURE, false, out -> out.write(key.sign(list)));
        zip.close();
    }

    private void entry(String name, boolean compress, Content content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setLastModifiedTime(FileTime.from(madeAt));
        zip.setLevel(compress ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
        zip.putNextEntry(entry);
        content.writeTo(zip);
        zip.closeEntry();
    }
}

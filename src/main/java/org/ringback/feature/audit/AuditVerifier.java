package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.common.signing.Verifier;
import org.ringback.engine.Failure;
import org.ringback.storage.format.Documents;

/** Checks an {@link AuditFile}. Any other file that is named with it is searched for checkpoints that were kept. */
public final class AuditVerifier implements Verifier {
    /**
     * Several times the longest entry, which is a change of a whole policy. The rest of such a line counts as another.
     */
    private static final int LONGEST_LINE = 16 << 20;

    @Override
    public String kind() {
        return "an audit log from `ringback audit`";
    }

    @Override
    public boolean recognises(byte[] head) {
        return new String(head, UTF_8).startsWith(AuditFile.FIRST_LINE + "\n");
    }

    @Override
    public Findings verify(Path file, List<Path> others) throws IOException {
        ChainCheck check = new ChainCheck();
        others.forEach(other -> readKept(other, check));
        MessageDigest digest = Secrets.sha256();
        String written = null;
        boolean ended = false;
        try (Lines lines = new Lines(file)) {
            long number = 0;
            for (byte[] bytes = lines.next(); bytes.length > 0; bytes = lines.next()) {
                String text = new String(bytes, UTF_8).stripTrailing();
                number++;
                if (ended) {
                    check.fault("Line " + number + " of the file comes after its signature.");
                } else if (text.startsWith(AuditFile.END + " ")) {
                    ended = true;
                    written = checkEnd(text, HexFormat.of().formatHex(digest.digest()), check);
                } else if (number > 1) {
                    read(text, number, check);
                }
                digest.update(bytes);
            }
        }
        if (!ended) {
            check.fault("The file has been cut short: it does not end in a signature.");
        }
        return check.findings(written);
    }

    private static void read(String text, long number, ChainCheck check) {
        Matcher checkpoint = Checkpoint.LINE.matcher(text);
        if (checkpoint.matches()) {
            check.checkpoint(checkpoint, "the log");
            return;
        }
        parse(text)
                .ifPresentOrElse(
                        check::line,
                        () -> check.fault("Line " + number + " of the file"
                                + (text.startsWith(Checkpoint.NAME) ? ", a checkpoint," : "") + " is damaged."));
    }

    private static Optional<AuditFile.Line> parse(String text) {
        try {
            return Optional.ofNullable(Documents.read(text, AuditFile.Line.class))
                    .filter(AuditVerifier::isWhole);
        } catch (UncheckedIOException malformed) {
            return Optional.empty();
        }
    }

    /** JSON can leave any field out, or give a time that no row could hold. */
    private static boolean isWhole(AuditFile.Line line) {
        Link link = line.link();
        AuditLog.Entry entry = line.entry();
        return (link == null || Stream.of(link.about(), link.hash()).allMatch(Objects::nonNull))
                && (entry == null
                        || (Stream.of(entry.id(), entry.at(), entry.by(), entry.action(), entry.subject())
                                        .allMatch(Objects::nonNull)
                                && Math.abs(entry.at().getEpochSecond()) < Long.MAX_VALUE / 1000));
    }

    /** Gives when the file was signed, if it was. */
    private static @Nullable String checkEnd(String line, String digest, ChainCheck check) {
        String expected = AuditFile.END + " " + digest + " ";
        Optional<SignedLine> signed =
                SignedLine.read(line).filter(it -> it.statement().startsWith(expected));
        if (signed.isEmpty()) {
            check.fault("The file has been changed since it was written: its signature does not fit.");
            return null;
        }
        check.signedBy(signed.get().signer());
        return signed.get().statement().substring(expected.length());
    }

    private static void readKept(Path file, ChainCheck check) {
        boolean any = false;
        long number = 0;
        try (Lines lines = new Lines(file)) {
            for (byte[] bytes = lines.next(); bytes.length > 0; bytes = lines.next()) {
                number++;
                String text = new String(bytes, UTF_8);
                List<MatchResult> found =
                        Checkpoint.LINE.matcher(text).results().toList();
                if (found.isEmpty() && text.contains(Checkpoint.NAME)) {
                    throw new Failure(file + ", line " + number
                            + ": this checkpoint is damaged. It must be six words on one line.");
                }
                found.forEach(checkpoint -> check.checkpoint(checkpoint, file.toString()));
                any |= !found.isEmpty();
            }
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
        if (!any) {
            throw new Failure(file + " has no line with a " + Checkpoint.NAME);
        }
    }

    /** A file's lines as their very bytes, each with its line end. */
    private static final class Lines implements Closeable {
        private final InputStream in;
        private final byte[] buffer = new byte[1 << 16];
        private int from;
        private int to;

        Lines(Path file) throws IOException {
            in = Files.newInputStream(file);
        }

        /** Empty at the end. */
        byte[] next() throws IOException {
            ByteArrayOutputStream line = new ByteArrayOutputStream(512);
            boolean ended = false;
            while (!ended && line.size() < LONGEST_LINE && hasMore()) {
                int start = from;
                while (from < to && !ended) {
                    ended = buffer[from++] == '\n';
                }
                line.write(buffer, start, from - start);
            }
            return line.toByteArray();
        }

        private boolean hasMore() throws IOException {
            if (from == to) {
                from = 0;
                to = in.readNBytes(buffer, 0, buffer.length);
            }
            return from < to;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}

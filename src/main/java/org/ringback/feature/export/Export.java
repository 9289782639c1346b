package org.ringback.feature.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.ringback.common.FileTree;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.common.signing.SigningKey;
import org.ringback.config.TextFile;
import org.ringback.feature.export.data.RecordData;
import org.ringback.feature.export.report.Report;
import org.ringback.feature.export.zip.SignedZip;
import org.ringback.feature.recording.Recordings;

/**
 * A case as it stood at one moment, ready to be sent. All but its recordings is in a folder of its own.
 *
 * @param subject the id of its incident or call
 * @param name its ZIP file's
 * @param withheld the lines of the page that lists it, in a public copy
 */
record Export(
        String subject,
        String name,
        RecordData.About about,
        Path folder,
        List<RecordData.Attachment> attachments,
        Map<String, Audio> audio,
        List<String> withheld)
        implements AutoCloseable {

    private static final int PIECE = 64 * 1024;
    private static final String README = TextFile.builtIn("/record-readme.txt");

    /** @param id its call's or callback's */
    record Audio(String id, Recordings.Clip clip) {}

    /** The files that a person reads, which a supervisor can see before they go. */
    List<String> pages() {
        return about.forPublic()
                ? List.of(Report.FILE, Report.WITHHELD_FILE, SignedZip.DATA)
                : List.of(Report.FILE, SignedZip.DATA);
    }

    /** @param beforeSigning see {@link SignedZip#finish} */
    void writeTo(OutputStream out, SigningKey key, Consumer<String> beforeSigning) throws IOException {
        SignedZip zip = new SignedZip(out, key, about.madeAt());
        zip.add("README.txt", README);
        for (String page : pages()) {
            zip.add(page, true, entry -> Files.copy(folder.resolve(page), entry));
        }
        List<String> damage = new ArrayList<>();
        for (RecordData.Attachment attachment : attachments) {
            String file = attachment.file();
            Audio recording = audio.get(file);
            if (recording != null) {
                zip.add(
                        file,
                        false,
                        entry -> copy(recording.clip(), entry)
                                .ifPresent(bytes -> damage.add(file + " stops after " + bytes + " of its "
                                        + recording.clip().size() + " bytes, since the rest could not be read.\n")));
            } else if (attachment.status() == RecordData.Status.INCLUDED) {
                zip.add(file, false, entry -> Files.copy(folder.resolve(file), entry));
            }
        }
        if (!damage.isEmpty()) {
            zip.add("DAMAGED.txt", String.join("", damage));
        }
        zip.finish(beforeSigning);
    }

    /**
     * Gives how far it got, if the disk failed or the recording was deleted meanwhile. The rest of the case still goes.
     */
    private static OptionalLong copy(Recordings.Clip clip, OutputStream out) throws IOException {
        for (long from = 0; from < clip.size(); from += PIECE) {
            try {
                out.write(clip.read(from, (int) Math.min(PIECE, clip.size() - from))
                        .join());
            } catch (CompletionException fault) {
                if (fault.getCause() instanceof TemporarilyUnavailable) {
                    return OptionalLong.of(from);
                }
                throw fault;
            }
        }
        return OptionalLong.empty();
    }

    @Override
    public void close() {
        FileTree.delete(folder);
    }
}

package org.ringback.storage.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.OptionalLong;
import org.jdbi.v3.core.Jdbi;
import org.ringback.common.FolderLock;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.sql.DatabaseSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A data folder's part in a pair: which term its spool belongs to, and how it is made ready for a new one. */
final class Handover implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Handover.class);

    private final Path spool;
    private final Path termFile;
    private final FileMirror mirror;
    private final FolderLock lock;

    private Handover(Path folder, SharedFiles files) throws IOException {
        Path own = Files.createDirectories(folder.resolve("pair"));
        // A standby holds its folder too, and a second server must be refused before it touches the lease.
        lock = FolderLock.take(own, "The data folder");
        spool = folder.resolve(DataFolder.SPOOL);
        termFile = own.resolve("term");
        mirror = new FileMirror(files);
    }

    static Handover open(Path folder, SharedFiles files, DatabaseSettings settings) {
        try {
            DataFolder data = new DataFolder(folder);
            data.create();
            data.requireFitFor(settings);
            return new Handover(folder, files);
        } catch (IOException fault) {
            throw new Failure("Cannot use the data folder " + folder, fault);
        }
    }

    FileMirror mirror() {
        return mirror;
    }

    /** Empty unless this server was active when it stopped. */
    OptionalLong term() {
        try {
            return OptionalLong.of(
                    Long.parseLong(Files.readString(termFile, ISO_8859_1).strip()));
        } catch (IOException | NumberFormatException none) {
            return OptionalLong.empty();
        }
    }

    void noteTerm(long term) throws IOException {
        WholeFile.replace(termFile, (term + "\n").getBytes(ISO_8859_1));
    }

    /** The spool of a term that is over must never be written over the next term's rows. */
    void standDown() {
        try {
            if (Files.exists(termFile)) {
                setSpoolAside();
                Files.delete(termFile);
            }
        } catch (IOException fault) {
            throw new Failure("Cannot set " + spool + " aside", fault);
        }
    }

    /** Makes the folder what the last active server's was, as far as the database has it. */
    void receive(Jdbi jdbi, Lease.FeatureFiles features) throws IOException {
        setSpoolAside();
        mirror.receive(jdbi);
        features.receive(spool.resolveSibling(""), jdbi);
        try (Spool fresh = new Spool(spool, jdbi.inTransaction(InHand::read))) {
            // Or history checks would wait while a surge's records were all written back.
            fresh.noteInSql(fresh.batch());
        }
    }

    private void setSpoolAside() throws IOException {
        if (Files.exists(spool)) {
            Path aside = Files.createTempFile(termFile.getParent(), "spool-", "");
            Files.move(spool, aside, StandardCopyOption.REPLACE_EXISTING);
            LOG.info("Another server has been active since this spool was written. It is kept as {}", aside);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

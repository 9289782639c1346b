package org.ringback.common.signing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The key that a server signs with. A key that cannot be used never keeps the server from starting, and is never
 * replaced: only signing fails, until the file is mended.
 */
public final class CentreKey {

    /** Its name in the data folder. */
    public static final String FILE = "signing-key.pem";

    private static final Logger LOG = LoggerFactory.getLogger(CentreKey.class);

    private final Path file;
    private final boolean makesItsOwn;
    private @Nullable SigningKey key;

    /** @param named the file that the config names, if it does, which is never made here */
    public CentreKey(Path data, @Nullable Path named) {
        file = named == null ? data.resolve(FILE) : named;
        makesItsOwn = named == null;
    }

    public Path file() {
        return file;
    }

    /** At a server's start, so that the key is in every backup, and with the standby, before anything is signed. */
    public void prepare() {
        try {
            get();
        } catch (Failure fault) {
            LOG.error("Nothing can be signed. {}", fault.getMessage());
        }
    }

    /**
     * It reads the disk until it has once succeeded. Only the holder of the data folder may call it.
     *
     * @throws Failure naming the file and its fault
     */
    public synchronized SigningKey get() {
        if (key == null) {
            key = makesItsOwn && Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? make() : SigningKey.read(file);
        }
        return key;
    }

    private SigningKey make() {
        SigningKey made = SigningKey.generate();
        try {
            WholeFile.replace(file, made.pem().getBytes(US_ASCII));
        } catch (IOException fault) {
            throw new Failure("Cannot save the signing key " + file, fault);
        }
        LOG.info(
                "Made the centre's signing key. Its fingerprint is {}",
                made.verifying().fingerprint());
        return made;
    }
}

package org.ringback.common.signing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Checks one kind of signed file, with no server. */
public interface Verifier {

    /** How much of a file's start {@link #recognises} is given. */
    int HEAD_BYTES = 512;

    /** Such as "a call's record". */
    String kind();

    boolean recognises(byte[] head);

    /** @param others further files that were named with it */
    Findings verify(Path file, List<Path> others) throws IOException;

    /**
     * @param summary what the file is, in a sentence
     * @param faults one for each thing that is changed, missing or added, which it names
     * @param signers each key whose signature was good. The command decides whether they are the centre's.
     */
    record Findings(String summary, List<String> faults, List<VerifyingKey> signers) {}
}

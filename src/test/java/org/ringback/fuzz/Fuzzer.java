package org.ringback.fuzz;

import java.util.List;

/** A parser under {@code ./ringback fuzz}. Whatever it throws is a find, so it catches the parser's own refusals. */
public interface Fuzzer {
    /** Good inputs to start from. */
    List<byte[]> seeds() throws Exception;

    void read(byte[] input) throws Exception;

    /** Bytes in all, for an input of a few kilobytes. A stretched one is held to the heap instead. */
    default long mostAllocated() {
        return 64 << 20;
    }

    /** How many bytes an input is stretched to. */
    default int longest() {
        return 200_000;
    }
}

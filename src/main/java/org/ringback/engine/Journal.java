package org.ringback.engine;

import java.util.concurrent.CompletableFuture;
import org.ringback.core.centre.Records;

/** Takes every change, in order. */
public interface Journal {
    void append(Records changed);

    /** Completes once all that has been appended is on disk. */
    CompletableFuture<Void> saved();

    /** Completes once all that has been appended is where whichever server runs next will find it. */
    CompletableFuture<Void> handedOn();

    /** These need not be brought back after a restart. */
    void forget(Records settled);
}

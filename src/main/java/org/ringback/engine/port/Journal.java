package org.ringback.engine.port;

import java.util.concurrent.CompletableFuture;
import org.ringback.core.model.Records;

/** Takes every change, in order. */
public interface Journal {

    /**
     * Announces a change once any read would find it. Its writing may wait until then, since a writer that is woken
     * first takes the core that the screen pop needs.
     */
    void append(Records changed, Runnable announce);

    /** Completes once all that has been appended is on disk. */
    CompletableFuture<Void> saved();

    /** Completes once all that has been appended is where whichever server runs next will find it. */
    CompletableFuture<Void> handedOn();

    /** These need not be brought back after a restart. */
    void forget(Records settled);
}

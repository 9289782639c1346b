package org.ringback.feature.imports;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.imports.reader.Mapping;

/**
 * Files that are sent to a running server to be imported. Each belongs to whoever sent it, and is checked and imported
 * in the background. An unknown id is a {@link Refusal}.
 */
public interface Uploads {

    /** A step that the upload is not ready for. */
    final class OutOfTurn extends RuntimeException {
        public OutOfTurn(String message) {
            super(message, null, false, false);
        }
    }

    /** Where an upload stands. */
    enum Stage {
        RECEIVING,
        CHECKING,
        /** Its survey is the dry run. */
        READY,
        /** The step failed, and {@code problem} says why. */
        STUCK,
        IMPORTING,
        DONE,
        /** Its file is gone. Rows that were already imported stay, in a batch that can be undone. */
        CANCELLED
    }

    /**
     * @param done how many rows the present step has been through
     * @param mapping the one in use, which is there to be corrected even when the file is stuck
     */
    @RecordBuilder
    record Upload(
            String id,
            String file,
            Stage stage,
            long bytes,
            int done,
            @Nullable String problem,
            List<String> headings,
            @Nullable Mapping mapping,
            @Nullable Survey survey,
            @Nullable Batch batch)
            implements UploadsUploadBuilder.With {}

    /**
     * What any administrator may know of an upload, since one person's can hold up another's.
     *
     * @param queued whether its step waits for another upload's
     */
    record Summary(String id, String file, String by, Stage stage, boolean queued, int done) {}

    CompletableFuture<Upload> open(String by, String file);

    Upload get(String by, String id);

    /** Sending the last part again is harmless. */
    CompletableFuture<Upload> append(String by, String id, long offset, byte[] part);

    /** @param mapping null for the one last used with these headings, or else Ringback's suggestion */
    Upload check(String by, String id, Mapping.@Nullable Kind kind, @Nullable Mapping mapping);

    Upload start(String by, String id);

    /** Everyone's, newest first. */
    List<Summary> unfinished();

    /** Anyone's, whether it waits or runs. */
    Summary cancel(String id);

    /** The first few thousand, as lines of CSV. */
    String rejects(String by, String id);

    CompletableFuture<List<Batch>> batches();

    /** Completes once the batch has stopped counting. Its rows are removed afterwards. */
    CompletableFuture<Batch> undo(int batch);
}

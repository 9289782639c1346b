package org.ringback.feature.imports;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.Uploads.Stage;
import org.ringback.feature.imports.Uploads.Upload;
import org.ringback.http.Json;

/** One upload: its file, where it stands, and what its dry run found. Nothing changes it once it is cancelled. */
final class UploadJob {
    private static final int MOST_REJECTS = 10_000;

    /** In characters, all together. */
    private static final int LONGEST_REJECTS = 8_000_000;

    final String by;
    final Path path;
    final Instant openedAt;
    volatile Batches.@Nullable Progress comparedAt;

    private volatile Upload state;
    private volatile long weight;
    private ImportFile.@Nullable Plan plan;
    private @Nullable Runnable step;
    private StringBuilder rejects = new StringBuilder();
    private int rejected;

    UploadJob(String by, Path folder, Upload upload, Instant openedAt) {
        this.by = by;
        this.path = folder.resolve(upload.id());
        this.state = upload;
        this.openedAt = openedAt;
    }

    Upload now() {
        return state;
    }

    synchronized Uploads.Summary summary() {
        return new Uploads.Summary(state.id(), state.file(), by, state.stage(), step != null, state.done());
    }

    boolean isIn(Stage... stages) {
        return Set.of(stages).contains(state.stage());
    }

    synchronized Upload change(UnaryOperator<Upload> change) {
        state = isIn(Stage.CANCELLED) ? state : change.apply(state);
        return state;
    }

    /** @throws Uploads.OutOfTurn unless it is in one of these stages */
    Upload require(Stage... stages) {
        Upload upload = state;
        if (!Set.of(stages).contains(upload.stage())) {
            throw new Uploads.OutOfTurn("This cannot be done while the upload is "
                    + upload.stage().name().toLowerCase(Locale.ROOT) + ".");
        }
        return upload;
    }

    /** The step waits here and not in the executor, so that cancelling lets go of all that it holds. */
    synchronized Upload queue(Stage stage, Runnable next, Stage... from) {
        require(from);
        step = next;
        if (stage == Stage.CHECKING) {
            forgetFindings();
        }
        return change(upload -> upload.withStage(stage).withDone(0).withProblem(null));
    }

    /** Null if it has been cancelled. */
    synchronized @Nullable Runnable takeStep() {
        Runnable next = step;
        step = null;
        return next;
    }

    void stopIfCancelled() {
        if (state.stage() == Stage.CANCELLED) {
            throw new Failure("It was cancelled.");
        }
    }

    void progress(int done) {
        if (done % 100 == 0) {
            change(upload -> upload.withDone(done));
        }
    }

    synchronized void reject(Survey.Reject row) {
        if (rejected < MOST_REJECTS && rejects.length() < LONGEST_REJECTS && !isIn(Stage.CANCELLED)) {
            rejected++;
            rejects.append(Spreadsheet.line(row.listed()));
        }
    }

    /** As lines of CSV. */
    synchronized String rejects() {
        return rejects.toString();
    }

    synchronized void checked(ImportFile.Plan found, Survey survey) {
        plan = isIn(Stage.CANCELLED) ? null : found;
        change(upload -> upload.withStage(Stage.READY)
                .withSurvey(survey)
                .withMapping(found.survey().mapping()));
    }

    synchronized ImportFile.Plan plan() {
        if (plan == null) {
            throw new Failure("It was cancelled.");
        }
        return plan;
    }

    /** An import that ends just as it is cancelled is in history, and must say so. */
    synchronized void imported(Batch batch) {
        plan = null;
        state = state.withStage(Stage.DONE).withDone(batch.rows()).withBatch(batch);
    }

    synchronized void cancel() {
        require(Stage.RECEIVING, Stage.CHECKING, Stage.READY, Stage.STUCK, Stage.IMPORTING, Stage.CANCELLED);
        change(upload -> upload.withStage(Stage.CANCELLED).withProblem(null).withSurvey(null));
        step = null;
        forgetFindings();
    }

    private void forgetFindings() {
        plan = null;
        rejects = new StringBuilder();
        rejected = 0;
    }

    /** About how many bytes of memory it held when it was last weighed. */
    long weight() {
        return weight;
    }

    void weigh() {
        long ofView = weightOf(state);
        synchronized (this) {
            rejects.trimToSize();
            weight = ofView
                    + 2L * rejects.length()
                    + (plan == null ? 0 : (long) Long.BYTES * plan.survey().domestic());
        }
    }

    /** Until the next weighing, for what a waiting step holds. */
    synchronized void addWeight(long bytes) {
        weight += bytes;
    }

    /** Short strings in maps take several times their text. */
    static long weightOf(Object view) {
        return 6L * Json.write(view).length();
    }
}

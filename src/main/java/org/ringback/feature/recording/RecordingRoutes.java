package org.ringback.feature.recording;

import static org.ringback.http.access.Permission.PLAY_RECORDINGS;
import static org.ringback.http.access.Permission.SUPERVISE;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;

/** Playing recordings, and legal holds on them. They are found by id alone, so recall works with the database down. */
public final class RecordingRoutes {
    private static final int LONGEST_REASON = 500;

    private final Recordings recordings;
    private final Audit audit;

    /** @param keptUntil left out while it is on hold */
    record RecordingView(
            String id,
            long millis,
            boolean finished,
            @Nullable Instant keptUntil,
            @Nullable HoldView hold) {
        static RecordingView of(RecordingId id, Recordings.Summary found) {
            LegalHold hold = found.hold();
            return new RecordingView(
                    id.value(),
                    found.length().toMillis(),
                    found.finished(),
                    hold == null ? found.keptUntil() : null,
                    hold == null ? null : HoldView.of(hold));
        }
    }

    record HoldView(
            String callId,
            Instant at,
            @Nullable String by,
            @Nullable String reason) {
        static HoldView of(LegalHold hold) {
            return new HoldView(hold.call().value(), hold.at(), hold.by(), hold.reason());
        }
    }

    public RecordingRoutes(Recordings recordings, Audit audit) {
        this.recordings = recordings;
        this.audit = audit;
    }

    public void mount(Routes routes) {
        for (String owner : List.of("/calls/:id", "/callbacks/:id")) {
            routes.get(owner + "/recording", PLAY_RECORDINGS, "How long the recording is, and how long it is kept.")
                    .gives(RecordingView.class, request -> describe(id(request)));
            routes.get(owner + "/recording.wav", PLAY_RECORDINGS, "The recording, or its last seconds.")
                    .query("last")
                    .handles(ClipResponse.TYPE, request -> ClipResponse.send(request, request.id(), play(request)));
        }
        routes.get("/recording-holds", SUPERVISE, "The legal holds in force.")
                .lists(HoldView.class, request -> holds(request.range()));
        routes.post("/calls/:id/recording/hold", SUPERVISE, "Keeps the recordings of a call and its callbacks.")
                .body("reason")
                .gives(HoldView.class, request -> hold(id(request), request.by(), reason(request)));
        routes.post("/calls/:id/recording/lift", SUPERVISE, "Lifts a legal hold.")
                .body("reason")
                .gives(HoldView.class, request -> lift(id(request), request.by(), reason(request)));
    }

    private CompletableFuture<RecordingView> describe(RecordingId id) {
        return recordings.find(id).thenApply(found -> RecordingView.of(id, found.orElseThrow(RecordingRoutes::none)));
    }

    /** No audio leaves until the log has it. */
    private CompletableFuture<Recordings.Clip> play(Request request) {
        RecordingId id = id(request);
        Duration last = request.parameter("last").map(RecordingRoutes::seconds).orElse(null);
        String subject = last == null ? id.value() : id + ", last " + last.toSeconds() + " s";
        return recordings.clip(id, last).thenCompose(found -> {
            Recordings.Clip clip = found.orElseThrow(RecordingRoutes::none);
            if (clip.length().isZero()) {
                throw new Problem(404, "The recording is empty: no audio reached the switch.");
            }
            return audit.record(request.by(), "recording.play", subject).thenApply(logged -> clip);
        });
    }

    private CompletableFuture<Paging.Listing<HoldView>> holds(Archive.Range range) {
        Comparator<Archive.Cursor> order =
                Comparator.comparing(Archive.Cursor::at).thenComparing(Archive.Cursor::id);
        Function<LegalHold, Archive.Cursor> place =
                hold -> new Archive.Cursor(hold.at(), hold.call().value());
        return recordings.holds().thenApply(all -> {
            List<LegalHold> rest = all.stream()
                    .filter(hold -> range.after() == null || order.compare(place.apply(hold), range.after()) < 0)
                    .toList();
            List<LegalHold> page = rest.subList(0, Math.min(rest.size(), range.limit()));
            Archive.Cursor next = page.size() < rest.size() ? place.apply(page.get(page.size() - 1)) : null;
            return Paging.listing(new Archive.Page<>(page, next), HoldView::of);
        });
    }

    /** The hold comes first, so that the recordings are safe even if the log cannot be written. */
    private CompletableFuture<HoldView> hold(RecordingId call, String by, String reason) {
        return recordings
                .hasAnyOf(call)
                .thenCompose(any -> any ? recordings.hold(call, by, reason) : CompletableFuture.failedFuture(none()))
                .thenApply(placed -> placed.orElseThrow(() -> new Problem(409, "The call is on hold already.")))
                .thenCompose(hold -> audit.record(by, "recording.hold", call + ": " + reason)
                        .thenApply(logged -> HoldView.of(hold)));
    }

    /** The log comes first, so that no hold is lifted without a trace. */
    private CompletableFuture<HoldView> lift(RecordingId call, String by, String reason) {
        return recordings
                .holdOn(call)
                .thenApply(found -> found.orElseThrow(() -> new Problem(409, "The call is not on hold.")))
                .thenCompose(hold -> audit.record(by, "recording.lift", call + ": " + reason)
                        .thenCompose(logged -> recordings.lift(call))
                        .thenApply(lifted -> HoldView.of(hold)));
    }

    private static RecordingId id(Request request) {
        return RecordingId.parse(request.id()).orElseThrow(RecordingRoutes::none);
    }

    private static String reason(Request request) {
        return request.body().text("reason", LONGEST_REASON);
    }

    private static Duration seconds(String text) {
        if (!text.matches("[1-9]\\d{0,5}")) {
            throw Problem.badRequest("last must be a whole number of seconds, from 1 to 999999.");
        }
        return Duration.ofSeconds(Integer.parseInt(text));
    }

    private static Problem none() {
        return new Problem(404, "There is no such recording. It was never made, or its time is up.");
    }
}

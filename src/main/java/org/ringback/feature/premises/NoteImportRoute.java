package org.ringback.feature.premises;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.feature.Services;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.access.Permission;
import org.ringback.storage.Store;

/** G4: imports a file of notes, one file at a time. */
final class NoteImportRoute {
    private static final long LARGEST = 8L << 20;

    private final Services services;
    private final Semaphore free = new Semaphore(1);

    NoteImportRoute(Services services) {
        this.services = services;
    }

    void mount() {
        services.routes()
                .post(
                        "/notes/import",
                        Permission.ADMINISTER,
                        "Imports a spreadsheet of notes, or says what it would import.")
                .query("file", "dryRun", "dates")
                .file(LARGEST)
                .gives(NoteFile.NoteImport.class, this::answer);
    }

    private CompletableFuture<NoteFile.NoteImport> answer(Request request) {
        boolean dryRun = request.flag("dryRun");
        Mapping.DateOrder dates =
                request.parameter("dates").map(NoteImportRoute::order).orElse(null);
        String by = request.by();
        byte[] bytes = request.context().body().isEmpty()
                ? new byte[0]
                : request.context().body().buffer().getBytes();
        if (!free.tryAcquire()) {
            throw new Problem(409, "Another file of notes is being read. Try again in a moment.");
        }
        return request.context()
                .vertx()
                .executeBlocking(() -> load(read(bytes, dates, by), dryRun), false)
                .onComplete(done -> free.release())
                .toCompletionStage()
                .toCompletableFuture();
    }

    private static Mapping.DateOrder order(String text) {
        return Stream.of(Mapping.DateOrder.values())
                .filter(order -> order.name().equalsIgnoreCase(text.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> Problem.inParameter("dates", "must be month-first, day-first or year-first"));
    }

    private NoteFile read(byte[] bytes, Mapping.@Nullable DateOrder dates, String by) throws IOException {
        Path file = Files.createTempFile("ringback-notes-", "");
        try {
            return new NoteFile(
                    Files.write(file, bytes),
                    dates,
                    by,
                    ZonedDateTime.now(services.engine().policy().timeZone()));
        } catch (Failure unfit) {
            throw Problem.badRequest(String.valueOf(unfit.getMessage()));
        } finally {
            Files.delete(file);
        }
    }

    private NoteFile.NoteImport load(NoteFile file, boolean dryRun) {
        if (dryRun) {
            return file.surveyed();
        }
        Store store = services.store();
        try {
            return new NoteLoader(store.database(), () -> store.caughtUp().join()).load(file);
        } catch (Failure away) {
            throw new Problem(503, String.valueOf(away.getMessage()));
        } finally {
            services.historyChanged();
        }
    }
}

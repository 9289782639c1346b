package org.ringback.feature.imports;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.ringback.http.access.Permission.ADMINISTER;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.Uploads.Upload;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.http.Json;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;

/** Importing history into a running server: send a file in parts, check it, correct the mapping, import, undo. */
public final class ImportRoutes {
    public static final int LARGEST_PART = 4 << 20;

    private static final String UPLOAD = "/history/uploads/:id";

    private ImportRoutes() {}

    public static void mount(Routes routes, Uploads uploads) {
        routes.post("/history/uploads", ADMINISTER, "Starts the upload of an export.")
                .body("file")
                .creating()
                .gives(
                        Upload.class,
                        request -> named(
                                request,
                                told(uploads.open(request.by(), request.body().text("file", 200)))));
        routes.post(UPLOAD + "/parts", ADMINISTER, "Adds the next part of the file.")
                .query("offset")
                .file(LARGEST_PART)
                .unlogged()
                .gives(
                        Upload.class,
                        request -> told(uploads.append(request.by(), request.id(), offset(request), bytes(request))));
        routes.post(UPLOAD + "/check", ADMINISTER, "Starts a dry run, with a corrected mapping or without.")
                .body("kind", "mapping")
                .upTo(LARGEST_PART)
                .gives(
                        Upload.class,
                        request -> named(
                                request,
                                now(() -> uploads.check(
                                        request.by(),
                                        request.id(),
                                        request.body()
                                                .optionalChoice("kind", Mapping.Kind.class)
                                                .orElse(null),
                                        mapping(request)))));
        routes.get(UPLOAD, ADMINISTER, "An upload's progress, dry run and mapping.")
                .unlogged()
                .gives(
                        Upload.class,
                        request -> told(withBatchAsItIs(uploads.get(request.by(), request.id()), uploads)));
        routes.get(UPLOAD + "/rejects", ADMINISTER, "The rows that the dry run rejected, as CSV.")
                .sends(
                        Spreadsheet.TYPE,
                        request -> CompletableFuture.completedFuture(request),
                        request -> Spreadsheet.BYTE_ORDER_MARK
                                + Spreadsheet.line(Survey.Reject.headings(
                                        uploads.get(request.by(), request.id()).headings()))
                                + uploads.rejects(request.by(), request.id()));
        routes.post(UPLOAD + "/import", ADMINISTER, "Starts the import that the dry run described.")
                .gives(Upload.class, request -> named(request, now(() -> uploads.start(request.by(), request.id()))));
        routes.post(UPLOAD + "/cancel", ADMINISTER, "Stops anyone's upload, dry run or import, and deletes its file.")
                .gives(
                        Uploads.Summary.class,
                        request -> request.loggedAbout(
                                upload -> upload.id() + ": " + upload.file(), now(() -> uploads.cancel(request.id()))));
        routes.get("/history/uploads", ADMINISTER, "Everyone's unfinished uploads, newest first.")
                .unlogged()
                .lists(Uploads.Summary.class, request -> now(() -> new Paging.Listing<>(uploads.unfinished(), null)));
        routes.get("/history/batches", ADMINISTER, "Every import, newest first.")
                .lists(
                        Batch.class,
                        request -> told(uploads.batches()).thenApply(all -> new Paging.Listing<>(all, null)));
        routes.post("/history/batches/:id/undo", ADMINISTER, "Takes an import out of history.")
                .gives(Batch.class, request -> {
                    if (!request.id().matches("\\d{1,9}")) {
                        throw Refusal.notFound("batch", request.id());
                    }
                    return request.loggedAbout(
                            batch -> batch.id() + ": " + batch.file(),
                            told(uploads.undo(Integer.parseInt(request.id()))));
                });
    }

    private static CompletableFuture<Upload> named(Request request, CompletableFuture<Upload> answer) {
        return request.loggedAbout(upload -> upload.id() + ": " + upload.file(), answer);
    }

    /** Its batch may have been undone since, by any process. */
    private static CompletableFuture<Upload> withBatchAsItIs(Upload upload, Uploads uploads) {
        Batch made = upload.batch();
        return made == null
                ? CompletableFuture.completedFuture(upload)
                : uploads.batches()
                        .thenApply(all -> upload.withBatch(all.stream()
                                .filter(batch -> batch.id() == made.id())
                                .findFirst()
                                .orElse(made)));
    }

    private static long offset(Request request) {
        return request.parameter("offset")
                .filter(text -> text.matches("\\d{1,15}"))
                .map(Long::valueOf)
                .orElseThrow(
                        () -> Problem.badRequest("offset must say how many bytes of the file come before this part."));
    }

    private static byte[] bytes(Request request) {
        return request.context().body().isEmpty()
                ? new byte[0]
                : request.context().body().buffer().getBytes();
    }

    private static @Nullable Mapping mapping(Request request) {
        try {
            JsonNode given = Json.MAPPER.readTree(bytes(request)).get("mapping");
            return given == null ? null : Json.MAPPER.treeToValue(given, Mapping.class);
        } catch (JsonMappingException unfit) {
            String key = unfit.getCause() instanceof BadSetting bad
                    ? bad.key() + " must be " + bad.getMessage()
                    : unfit.getPath().stream()
                                    .map(JsonMappingException.Reference::getFieldName)
                                    .filter(Objects::nonNull)
                                    .collect(joining("."))
                            + " is not as a check gives it";
            throw new Problem(400, "In \"mapping\", " + key + ".", "The mapping's " + key + ".");
        } catch (IOException malformed) {
            throw Problem.badRequest("The body is not valid JSON.");
        }
    }

    private static <T> CompletableFuture<T> now(Supplier<T> step) {
        return told(CompletableFuture.supplyAsync(step, Runnable::run));
    }

    /** A full disk or an absent database is reported to the asker, and not logged as a bug. */
    private static <T> CompletableFuture<T> told(CompletableFuture<T> work) {
        return work.exceptionallyCompose(fault -> {
            Throwable cause = requireNonNullElse(fault.getCause(), fault);
            int status = cause instanceof Failure ? 503 : cause instanceof Uploads.OutOfTurn ? 409 : 0;
            return CompletableFuture.failedFuture(
                    status == 0 ? fault : new Problem(status, String.valueOf(cause.getMessage())));
        });
    }
}

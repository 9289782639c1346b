package org.ringback.feature.texts;

import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.CallId;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Permission;

/** Shows a caller's picture to someone who asks for it, and lets a supervisor delete one. */
record PictureRoutes(Pictures pictures, Audit audit) {
    static final String DELETED = "picture.delete";

    private static final String ANY_FILE = "application/octet-stream";

    /** None of these can run a script. A stranger chose the type, so any other is only offered for saving. */
    private static final Set<String> SHOWN = Set.of("image/jpeg", "image/png", "image/gif", "image/webp");

    /** @param id the call's */
    record DeletedPictureView(CallId id, String picture) {}

    void mount(Routes routes) {
        routes.get("/calls/:id/pictures/:picture", Permission.WATCH, "A picture or other file that the caller sent.")
                .unlogged()
                .handles(ANY_FILE, this::show);
        routes.post("/calls/:id/pictures/:picture/delete", Permission.SUPERVISE, "Deletes it for good.")
                .body("reason")
                .unlogged()
                .gives(DeletedPictureView.class, this::delete);
    }

    /** No picture leaves until the log has it. */
    private void show(Request request) {
        RoutingContext context = request.context();
        Future.fromCompletionStage(
                        logged(request, "picture.show", request.id()),
                        context.vertx().getOrCreateContext())
                .onSuccess(picture -> {
                    boolean shown = SHOWN.contains(picture.mediaType());
                    context.response()
                            .putHeader("Content-Type", shown ? picture.mediaType() : ANY_FILE)
                            .putHeader("Content-Disposition", shown ? "inline" : "attachment")
                            .end(picture.content());
                })
                .onFailure(context::fail);
    }

    /** The log comes first, so that none is deleted without a trace. */
    private CompletableFuture<DeletedPictureView> delete(Request request) {
        CallId call = new CallId(request.id());
        String id = request.context().pathParam("picture");
        return logged(request, DELETED, call + ": " + request.body().text("reason", 500))
                .thenCompose(picture -> pictures.delete(call, id))
                .thenApply(rows -> new DeletedPictureView(call, id));
    }

    private CompletableFuture<Pictures.Stored> logged(Request request, String action, String subject) {
        String by = request.by();
        return pictures.find(new CallId(request.id()), request.context().pathParam("picture"))
                .thenApply(found -> found.orElseThrow(
                        () -> new Problem(404, "There is no such picture. It never came, or it has been deleted.")))
                .thenCompose(picture -> audit.record(by, action, subject).thenApply(written -> picture));
    }
}

package org.ringback.feature.policy;

import static java.util.Objects.requireNonNull;
import static org.ringback.http.access.Permission.ADMINISTER;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.http.Body;
import org.ringback.http.EventStream;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;

/** Reading and changing the policy. */
public final class PolicyRoutes {
    private static final int LARGEST = 2_000_000;

    /** Tells screens to fetch the board again. */
    private record Applied(String version) {}

    private PolicyRoutes() {}

    public static void mount(Routes routes, PolicyEditor editor, EventStream events) {
        routes.get("/policy", ADMINISTER, "The centre's policy file, and every setting in force.")
                .gives(PolicyEditor.Current.class, request -> editor.current());
        routes.post("/policy/check", ADMINISTER, "Checks a change, and gives the difference. Nothing is changed.")
                .body("yaml", "set", "version")
                .upTo(LARGEST)
                .unlogged()
                .gives(
                        PolicyEditor.Review.class,
                        request -> unlessOutdated(editor.check(change(request.body()), version(request))));
        routes.post("/policy", ADMINISTER, "Checks a change, keeps it, logs it and applies it.")
                .body("yaml", "set", "version")
                .upTo(LARGEST)
                .unlogged()
                .gives(
                        PolicyEditor.Review.class,
                        request -> unlessOutdated(editor.apply(request.by(), change(request.body()), version(request)))
                                .thenApply(applied -> {
                                    events.publish("policy", new Applied(applied.version()));
                                    return applied;
                                }));
    }

    private static <T> CompletableFuture<T> unlessOutdated(CompletableFuture<T> work) {
        return work.exceptionallyCompose(fault -> CompletableFuture.failedFuture(
                fault.getCause() instanceof PolicyEditor.Outdated late
                        ? new Problem(409, requireNonNull(late.getMessage()))
                        : fault));
    }

    private static @Nullable String version(Request request) {
        return request.body().optionalText("version").orElse(null);
    }

    private static PolicyEditor.Change change(Body body) {
        if (body.has("yaml") == body.has("set")) {
            throw Problem.badRequest("Give either \"yaml\", the whole file, or \"set\", single keys.");
        }
        return body.has("yaml")
                ? new PolicyEditor.Whole(body.verbatim("yaml"))
                : new PolicyEditor.SetKeys(body.jsonByKey("set"));
    }
}

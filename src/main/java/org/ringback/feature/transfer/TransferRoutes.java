package org.ringback.feature.transfer;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ringback.common.Secrets;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.Engine;
import org.ringback.feature.Services;
import org.ringback.feature.cad.WebhookSettings;
import org.ringback.feature.cad.eido.TransferDocuments;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.Problem;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Seals;

/**
 * Answers whoever has a transfer's secret, with no sign-in. A secret that is wrong, has expired or is a sealed call's
 * gets the same answer after the same wait. It belongs to the server's event loop.
 */
public final class TransferRoutes {
    static final String PATH = "/transfers";

    /** The other centre's request can overtake the switch's report of the secret. */
    private static final int LOOKS = 20;

    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    /** Beyond this many, a request with an unknown secret does not wait. */
    private static final int MOST_WAITING = 100;

    /** Strangers must not be able to fill the audit log. */
    private static final Duration LOG_REFUSAL_EVERY = Duration.ofMinutes(1);

    /** Each costs a write to the audit log. */
    private static final int MOST_FETCHES_A_SECOND = 20;

    private final Map<CallId, Integer> fetches = new HashMap<>();
    private final GrantIndex grants = new GrantIndex();
    private final Engine engine;
    private final Seals seals;
    private final Audit audit;
    private final TransferDocuments documents;
    private int waiting;
    private long fetchesSecond;
    private Instant refusalLoggedAt = Instant.EPOCH;

    public TransferRoutes(Services services, TransferSettings settings, WebhookSettings cad) {
        engine = services.engine();
        seals = services.routes().seals();
        audit = services.audit();
        documents = new TransferDocuments(Objects.requireNonNullElse(cad.agency(), settings.host()), cad::commonType);
        services.feed().onRecords(grants::see);
    }

    /** For the calls that were in hand at a restart. Call it before the engine starts. */
    public void restore(Records recovered) {
        grants.see(recovered);
    }

    public void mount(Router router) {
        router.get(PATH + "/:secret/eido").handler(context -> look(context, true, LOOKS));
        // RFC 6753. Whatever a HELD request asks for, there is one location to give.
        router.route(PATH + "/:secret/location")
                .method(HttpMethod.GET)
                .method(HttpMethod.POST)
                .handler(context -> look(context, false, LOOKS));
    }

    private void look(RoutingContext context, boolean eido, int looksLeft) {
        CompletableFuture<Optional<TransferDocuments.Subject>> found = grants.find(
                        Secrets.digest(context.pathParam("secret")), Instant.now())
                .map(call -> engine.read(centre -> subject(centre, call, seals)))
                .orElse(CompletableFuture.completedFuture(Optional.empty()));
        Future.fromCompletionStage(found, context.vertx().getOrCreateContext())
                .onFailure(context::fail)
                .onSuccess(subject -> {
                    if (subject.isPresent() && isTooOften(subject.get().call().id())) {
                        context.response().putHeader("Retry-After", "1");
                        context.fail(new Problem(
                                429, "That is more than " + MOST_FETCHES_A_SECOND + " requests in a second."));
                    } else if (subject.isPresent()) {
                        send(context, eido, subject.get());
                    } else if (looksLeft == 0 || waiting >= MOST_WAITING) {
                        refuse(context);
                    } else {
                        waiting++;
                        context.vertx().setTimer(LOOK_EVERY.toMillis(), timer -> {
                            waiting--;
                            look(context, eido, looksLeft - 1);
                        });
                    }
                });
    }

    private boolean isTooOften(CallId call) {
        long second = Instant.now().getEpochSecond();
        if (second != fetchesSecond) {
            fetchesSecond = second;
            fetches.clear();
        }
        return fetches.merge(call, 1, Integer::sum) > MOST_FETCHES_A_SECOND;
    }

    /** R4: of a sealed incident's call, only the caller's number, place and risk go, and only while it is up. */
    static Optional<TransferDocuments.Subject> subject(Centre centre, CallId id, Seals seals) {
        return centre.call(id).flatMap(call -> {
            Incident incident = Optional.ofNullable(call.incidentId())
                    .flatMap(centre::incident)
                    .orElse(null);
            boolean sealed = call.incidentId() != null && seals.covers(call.incidentId());
            if (sealed && !call.isLive()) {
                return Optional.empty();
            }
            String typed = incident == null
                    ? call.interview().address().orElse(null)
                    : incident.overrides().address();
            return Optional.of(new TransferDocuments.Subject(
                    call,
                    incident == null || sealed ? null : Redaction.of(incident, seals),
                    Place.of(typed, List.of(call), centre.policy().incidents()),
                    centre.policy().callbacks().waitForIdentity()));
        });
    }

    /** Nothing goes until the audit log has it on disk. */
    private void send(RoutingContext context, boolean eido, TransferDocuments.Subject subject) {
        CompletableFuture<Void> logged = audit.record(
                asker(context),
                eido ? "transfers.eido.read" : "transfers.location.read",
                subject.call().id().value());
        Future.fromCompletionStage(logged, context.vertx().getOrCreateContext())
                .onFailure(context::fail)
                .onSuccess(done -> {
                    String accepts = String.valueOf(context.request().getHeader("Accept"));
                    Optional<String> bare = Optional.of(subject)
                            .filter(any -> accepts.contains("pidf+xml") && !accepts.contains("held+xml"))
                            .flatMap(documents::pidf);
                    if (eido) {
                        end(context, "application/emergency.eido+json", documents.eido(subject, Instant.now()));
                    } else if (bare.isPresent()) {
                        end(context, "application/pidf+xml", bare.get());
                    } else {
                        end(context, "application/held+xml", documents.held(subject));
                    }
                });
    }

    private static void end(RoutingContext context, String type, String document) {
        context.response().putHeader("Content-Type", type + "; charset=utf-8").end(document);
    }

    private void refuse(RoutingContext context) {
        Instant now = Instant.now();
        if (refusalLoggedAt.plus(LOG_REFUSAL_EVERY).isBefore(now)) {
            refusalLoggedAt = now;
            audit.record(asker(context), "transfers.refused", "");
        }
        context.fail(404);
    }

    private static String asker(RoutingContext context) {
        return "Outside, at " + context.request().remoteAddress().hostAddress();
    }
}

package org.ringback.feature.cad;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.WATCH;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.id.IncidentId;
import org.ringback.http.Body;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;

/** A5: which incidents the CAD has yet to confirm. */
public final class DeliveryRoutes {
    private static final int ON_A_SCREEN = 200;

    private DeliveryRoutes() {}

    /** @param sending false if the centre has no webhook */
    public record FlagsView(boolean sending, List<DeliveryView> flagged) {}

    public static void mount(Routes routes, Deliveries deliveries) {
        routes.get("/deliveries", WATCH, "How far each incident has got on its way to the CAD.")
                .query("state", "incidentId")
                .lists(
                        DeliveryView.class,
                        request -> deliveries
                                .list(
                                        states(request),
                                        request.parameter("incidentId")
                                                .map(IncidentId::new)
                                                .orElse(null),
                                        request.range())
                                .thenApply(page -> Paging.listing(page, DeliveryView::of)));
        routes.get("/deliveries/flagged", WATCH, "The newest incidents that have no receipt, without the database.")
                .gives(
                        FlagsView.class,
                        request -> CompletableFuture.completedFuture(new FlagsView(
                                deliveries.isSending(),
                                request.visible(deliveries.flagged(ON_A_SCREEN).stream()
                                        .map(DeliveryView::of)
                                        .toList()))));
        routes.post("/incidents/:id/confirm-receipt", KEEP_INCIDENTS, "Says that the CAD has it, by other means.")
                .body("how", "revision")
                .gives(DeliveryView.class, request -> confirm(request, deliveries));
    }

    private static CompletableFuture<DeliveryView> confirm(Request request, Deliveries deliveries) {
        Body body = request.body();
        Integer revision = body.optional(
                        "revision",
                        "a number from 1 up",
                        text -> Optional.of(text)
                                .filter(digits -> digits.matches("[1-9]\\d{0,8}"))
                                .map(Integer::valueOf))
                .orElse(null);
        return deliveries
                .confirm(new IncidentId(request.id()), revision, request.by(), body.text("how", 400))
                .thenApply(DeliveryView::of)
                .exceptionallyCompose(fault -> CompletableFuture.failedFuture(
                        fault.getCause() instanceof Deliveries.Overtaken late
                                ? new Problem(409, String.valueOf(late.getMessage()))
                                : fault));
    }

    private static Set<Delivery.State> states(Request request) {
        try {
            return request.parameter("state")
                    .map(names -> Stream.of(names.split(",", -1))
                            .map(name -> Delivery.State.valueOf(name.strip().toUpperCase(Locale.ROOT)))
                            .collect(Collectors.toSet()))
                    .orElse(EnumSet.allOf(Delivery.State.class));
        } catch (IllegalArgumentException unknown) {
            throw Problem.badRequest("state must be PENDING, FAILING or CONFIRMED, or several with commas between.");
        }
    }
}

package org.ringback.feature.search;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.policy.Policy;
import org.ringback.engine.port.Archive;
import org.ringback.feature.Services;
import org.ringback.feature.incidents.IncidentView;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.access.Permission;

/** Searching incidents. As with history, nothing is read until the audit log has the search on disk. */
public final class SearchRoutes {
    private static final List<String> TERMS =
            List.of("number", "address", "text", "phone", "typeCode", "status", "since", "until");
    private static final int LONGEST_TEXT = 200;

    private SearchRoutes() {}

    public static void mount(Services services, IncidentSearch search) {
        services.routes()
                .get("/search/incidents", Permission.READ_HISTORY, "Finds incidents, open or closed.")
                .query(TERMS.toArray(String[]::new))
                .lists(IncidentView.class, request -> {
                    IncidentQuery query = query(request, services.engine().policy());
                    Archive.Range range = request.range();
                    return services.audit()
                            .record(request.by(), "incidents.search", request.given(TERMS))
                            .thenCompose(saved -> search.find(query, range))
                            .thenApply(page -> Paging.listing(
                                    page,
                                    incident -> IncidentView.of(
                                            incident, services.engine().policy().timeZone(), request.seals())));
                });
    }

    private static IncidentQuery query(Request request, Policy policy) {
        Optional<Instant> since = Stream.of(request.time("since"), HistoryScope.keptSince(policy, Instant.now()))
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder());
        return new IncidentQuery(
                request.parameter("number")
                        .map(typed -> IncidentQuery.numberIn(typed)
                                .orElseThrow(() -> Problem.inParameter(
                                        "number", "must be like 0301-4320, or be its part after the dash")))
                        .orElse(null),
                words(request, "address"),
                words(request, "text"),
                request.phoneDigits("phone").orElse(null),
                request.parameter("typeCode")
                        .map(type -> type.toUpperCase(Locale.ROOT))
                        .orElse(null),
                request.parameter("status").map(SearchRoutes::isOpen).orElse(null),
                since.orElse(null),
                request.time("until").orElse(null));
    }

    private static boolean isOpen(String status) {
        return switch (status.toUpperCase(Locale.ROOT)) {
            case "OPEN" -> true;
            case "CLOSED" -> false;
            default -> throw Problem.inParameter("status", "must be one of OPEN, CLOSED");
        };
    }

    private static @Nullable String words(Request request, String name) {
        String text = request.parameter(name).orElse(null);
        if (text != null
                && (text.length() > LONGEST_TEXT || IncidentQuery.words(text).isEmpty())) {
            throw Problem.inParameter(name, "must have a letter or a digit, and up to " + LONGEST_TEXT + " characters");
        }
        return text;
    }
}

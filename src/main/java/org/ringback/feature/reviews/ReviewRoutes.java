package org.ringback.feature.reviews;

import static org.ringback.http.access.Permission.SUPERVISE;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Body;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;

/** H10: a supervisor's reviews. */
public final class ReviewRoutes {
    private static final int USUAL_DAYS = 30;
    private static final int MOST_DAYS = 366;

    private final Engine engine;
    private final Archive archive;
    private final Reviews reviews;
    private final Audit audit;

    private record Days(Instant from, Instant until) {}

    public ReviewRoutes(Engine engine, Archive archive, Reviews reviews, Audit audit) {
        this.engine = engine;
        this.archive = archive;
        this.reviews = reviews;
        this.audit = audit;
    }

    public void mount(Routes routes) {
        routes.get("/calls/:id/review", SUPERVISE, "A call against the checklist, with what Ringback can prove.")
                .gives(
                        Review.class,
                        request -> audit.record(request.by(), "calls.review.read", request.id())
                                .thenCompose(logged -> file(request))
                                .thenCombine(
                                        reviews.of(new CallId(request.id())),
                                        (file, saved) -> Review.of(file, saved.orElse(null))));
        routes.post("/calls/:id/review", SUPERVISE, "Saves grades and comments, beside those saved before.")
                .body("grades", "comments", "comment", "dispatcher", "dataChannel")
                .gives(Review.class, this::save);
        routes.get("/reviews", SUPERVISE, "The saved reviews.").lists(Review.class, request -> {
            Archive.Range range = request.range();
            return audit.record(request.by(), "reviews.read", "")
                    .thenCompose(logged -> reviews.page(range))
                    .thenApply(page -> Paging.listing(page, review -> review));
        });
        routes.get("/reviews/sample", SUPERVISE, "Domestic calls drawn for review, a few for each call taker.")
                .query("from", "to", "each")
                .lists(Reviews.Drawn.class, request -> {
                    Days days = days(request);
                    return reviews.sample(
                                    days.from,
                                    days.until,
                                    engine.policy().history().typeCodes(),
                                    each(request))
                            .thenApply(drawn -> new Paging.Listing<>(drawn, null));
                });
        routes.get("/reviews/summary", SUPERVISE, "The reviews of a period, by call taker.")
                .query("from", "to")
                .lists(TakerSummary.class, request -> {
                    Days days = days(request);
                    return reviews.between(days.from, days.until)
                            .thenApply(all -> new Paging.Listing<>(TakerSummary.of(all), null));
                });
    }

    private CompletableFuture<Review> save(Request request) {
        Body body = request.body();
        Map<String, Optional<Grade>> grades = new HashMap<>();
        Map<String, Optional<String>> comments = new HashMap<>();
        body.optionalObject("grades")
                .ifPresent(given -> given.names().forEach(id -> grades.put(id, given.optionalChoice(id, Grade.class))));
        body.optionalObject("comments")
                .ifPresent(given -> given.names().forEach(id -> comments.put(id, given.optionalText(id))));
        Map<String, Optional<String>> texts = Stream.of("comment", "dispatcher", "dataChannel")
                .filter(body::has)
                .collect(Collectors.toMap(name -> name, body::optionalText));
        return file(request).thenCompose(file -> {
            Set<String> known =
                    Review.of(file, null).items().stream().map(Review.Entry::id).collect(Collectors.toSet());
            Stream.concat(grades.keySet().stream(), comments.keySet().stream())
                    .filter(id -> !known.contains(id))
                    .findFirst()
                    .ifPresent(id -> {
                        throw Problem.badRequest("The checklist has no item \"" + id + "\".");
                    });
            return reviews.change(file.call().id(), saved -> {
                Review review = Review.of(file, saved.orElse(null)).graded(grades, comments);
                return review.with(it -> it.by(request.by())
                        .at(file.now())
                        .comment(changed(texts, "comment", review.comment()))
                        .dispatcher(changed(texts, "dispatcher", review.dispatcher()))
                        .dataChannel(changed(texts, "dataChannel", review.dataChannel())));
            });
        });
    }

    /** A field that was left out stays, and a blank one is cleared. */
    private static @Nullable String changed(Map<String, Optional<String>> texts, String name, @Nullable String before) {
        return texts.getOrDefault(name, Optional.ofNullable(before)).orElse(null);
    }

    private CompletableFuture<CaseFile> file(Request request) {
        CallId id = new CallId(request.id());
        return archive.caseOf(id)
                .thenApply(found -> new CaseFile(
                        found.call(id),
                        found.incidents().stream().findFirst().orElse(null),
                        found.callbacks(),
                        engine.policy(),
                        Instant.now().truncatedTo(ChronoUnit.MILLIS)));
    }

    private Days days(Request request) {
        ZoneId zone = engine.policy().timeZone();
        LocalDate to = request.date("to").orElseGet(() -> LocalDate.now(zone));
        if (to.getYear() < 1970 || to.getYear() > 9999) {
            throw Problem.inParameter("to", "must be a date such as 2026-03-01");
        }
        LocalDate from = request.date("from").orElse(to.minusDays(USUAL_DAYS - 1L));
        if (from.isAfter(to) || ChronoUnit.DAYS.between(from, to) >= MOST_DAYS) {
            throw new Problem(
                    400,
                    "from and to must span 1 to " + MOST_DAYS + " days.",
                    "Choose a period of 1 to " + MOST_DAYS + " days.");
        }
        return new Days(
                from.atStartOfDay(zone).toInstant(),
                to.plusDays(1).atStartOfDay(zone).toInstant());
    }

    private static int each(Request request) {
        return Optional.of(request.parameter("each").orElse("3"))
                .filter(text -> text.matches("[1-9]\\d?"))
                .map(Integer::valueOf)
                .orElseThrow(() -> Problem.inParameter("each", "must be a number from 1 to 99"));
    }
}

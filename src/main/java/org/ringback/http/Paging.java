package org.ringback.http;

import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.port.Archive;

/** Lists in the API: {@code limit} and {@code cursor} in, {@code items} and {@code next} out. */
public final class Paging {
    private static final int USUAL = 100;
    private static final int MOST = 1000;
    private static final Pattern CURSOR = Pattern.compile("(-?\\d{1,18})_(.+)");

    private Paging() {}

    public record Listing<V>(List<V> items, @Nullable String next) {}

    public static Archive.Range range(RoutingContext context) {
        String limit = parameter(context, "limit").orElse(String.valueOf(USUAL));
        if (!limit.matches("[1-9]\\d{0,3}") || Integer.parseInt(limit) > MOST) {
            throw Problem.badRequest("limit must be a number from 1 to " + MOST + ".");
        }
        return new Archive.Range(
                Integer.parseInt(limit),
                parameter(context, "cursor").map(Paging::cursor).orElse(null));
    }

    public static Optional<String> parameter(RoutingContext context, String name) {
        return context.queryParam(name).stream().findFirst().map(String::strip).filter(value -> !value.isEmpty());
    }

    public static <T, V> Listing<V> listing(Archive.Page<T> page, Function<T, V> view) {
        Archive.Cursor next = page.next();
        return new Listing<>(
                page.items().stream().map(view).toList(),
                next == null ? null : next.at().toEpochMilli() + "_" + next.id());
    }

    /** R4: a page with no hidden item. It reads on to fill their places, so no cursor names one of them either. */
    static <V> CompletableFuture<Listing<V>> visible(
            Request request, Function<Request, CompletableFuture<Listing<V>>> read) {
        return fill(request, read, new ArrayList<>());
    }

    private static <V> CompletableFuture<Listing<V>> fill(
            Request request, Function<Request, CompletableFuture<Listing<V>>> read, List<V> items) {
        return read.apply(request).thenCompose(page -> {
            List<V> shown = request.visible(page.items());
            items.addAll(shown);
            int hidden = page.items().size() - shown.size();
            return hidden == 0 || page.next() == null
                    ? CompletableFuture.completedFuture(new Listing<>(items, page.next()))
                    : fill(request.forRange(new Archive.Range(hidden, cursor(page.next()))), read, items);
        });
    }

    private static Archive.Cursor cursor(String text) {
        Matcher form = CURSOR.matcher(text);
        if (!form.matches()) {
            throw Problem.badRequest("cursor must be the \"next\" of an earlier page.");
        }
        return new Archive.Cursor(Instant.ofEpochMilli(Long.parseLong(form.group(1))), form.group(2));
    }
}

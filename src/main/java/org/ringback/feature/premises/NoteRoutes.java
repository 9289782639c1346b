package org.ringback.feature.premises;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.READ_HISTORY;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.ringback.core.address.Address;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Notice;
import org.ringback.engine.port.Archive;
import org.ringback.feature.Services;
import org.ringback.http.Body;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;
import org.ringback.storage.sql.SqlArchive;

/** G4: reading, writing and ending notes. */
public final class NoteRoutes {
    private static final List<String> SEARCH = List.of("number", "address", "ended");

    private final Services services;
    private final SqlArchive archive;

    private NoteRoutes(Services services) {
        this.services = services;
        this.archive = services.store().archive();
    }

    public static void mount(Services services) {
        new NoteRoutes(services).mount(services.routes());
        new NoteImportRoute(services).mount();
    }

    private void mount(Routes routes) {
        routes.get("/notes", READ_HISTORY, "The notes in force, or those of a number or an address.")
                .query(SEARCH.toArray(String[]::new))
                .unlogged()
                .lists(Note.class, this::list);
        routes.post("/notes", KEEP_INCIDENTS, "Writes a note on a place or a number.")
                .body("kind", "text", "address", "number", "latitude", "longitude", "holdsCallback", "endDate")
                .creating()
                .gives(Note.class, this::add);
        routes.post("/notes/:id/end", KEEP_INCIDENTS, "Ends a note before its end date.")
                .body("reason")
                .gives(Note.class, this::end);
    }

    private CompletableFuture<Paging.Listing<Note>> list(Request request) {
        PhoneNumber number = request.parameter("number")
                .map(text -> PhoneNumber.parse(text)
                        .orElseThrow(() -> Problem.inParameter("number", "must be a phone number")))
                .orElse(null);
        String address = request.parameter("address").orElse(null);
        if (address != null && Address.within(address).isEmpty()) {
            throw Problem.inParameter("address", "must name a house or an intersection");
        }
        HistoryQuery query = HistoryQuery.NOTHING.and(number, address);
        HistoryScope scope = HistoryScope.of(services.engine().policy(), Instant.now());
        boolean ended = request.flag("ended");
        Archive.Range range = request.range();
        return services.audit()
                .record(request.by(), "notes.read", request.given(SEARCH))
                .thenCompose(logged -> archive.read(handle -> NoteRows.page(handle, query, scope, ended, range)))
                .thenApply(page -> Paging.listing(page, Function.identity()));
    }

    private CompletableFuture<Note> add(Request request) {
        Body body = request.body();
        ZoneId zone = services.engine().policy().timeZone();
        LocalDate last = body.optional("endDate", "a date such as 2027-03-01", NoteRoutes::date)
                .orElseThrow(() -> Problem.inField("endDate", "is required"));
        Note note = new Note(
                "note-" + UUID.randomUUID(),
                body.optionalChoice("kind", Notice.Kind.class).orElse(Notice.Kind.OTHER),
                body.text("text"),
                body.optionalText("address").orElse(null),
                body.optionalNumber("number").orElse(null),
                body.optionalDecimal("latitude").orElse(null),
                body.optionalDecimal("longitude").orElse(null),
                body.flag("holdsCallback"),
                request.by(),
                now(),
                Note.endOf(last, zone),
                null,
                null);
        note.fault(zone).ifPresent(fault -> {
            throw Problem.inField(fault.field(), fault.words());
        });
        request.context().response().putHeader("Location", "/api/v1/notes/" + note.id());
        return write(note);
    }

    private static Optional<LocalDate> date(String text) {
        try {
            return Optional.of(text).filter(it -> it.length() == 10).map(LocalDate::parse);
        } catch (DateTimeException malformed) {
            return Optional.empty();
        }
    }

    /** Ending one that holds callbacks takes a protection away, so not everyone may. */
    private CompletableFuture<Note> end(Request request) {
        String id = request.id();
        String reason = request.body().text("reason", Note.LONGEST);
        String by = request.by();
        boolean supervises = request.actor().may(Permission.SUPERVISE);
        return archive.read(handle -> NoteRows.find(handle, id)).thenCompose(found -> {
            Note note = found.orElseThrow(() -> Refusal.notFound("note", id));
            Refusal.unless(note.until().isAfter(now()), "The note has already ended.");
            Refusal.unless(
                    !note.holdsCallback() || supervises || note.by().equals(by),
                    "This note holds callbacks, so only " + note.by() + " or a supervisor may end it.");
            return write(note.withUntil(now()).withEndedBy(by).withEndedBecause(reason));
        });
    }

    private CompletableFuture<Note> write(Note note) {
        return archive.read(handle -> {
                    handle.useTransaction(transaction -> NoteRows.put(transaction, note));
                    return note;
                })
                .whenComplete((written, fault) -> services.historyChanged());
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}

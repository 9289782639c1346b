package org.ringback.feature.search;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.ringback.core.address.AddressWords;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.port.Archive;
import org.ringback.http.access.Seals;
import org.ringback.storage.sql.Scan;
import org.ringback.storage.sql.SqlArchive;

/** Finds incidents in SQL. A whole address or number is found however old it is. All else is a bounded {@link Scan}. */
public final class IncidentSearch {
    /** Further words narrow the search only once a row has been read. */
    private static final int MOST_WORDS_IN_SQL = 8;

    private final SqlArchive archive;
    private final Seals seals;
    private final int mostRows;

    public IncidentSearch(SqlArchive archive, Seals seals) {
        this(archive, seals, Scan.MOST_ROWS);
    }

    IncidentSearch(SqlArchive archive, Seals seals, int mostRows) {
        this.archive = archive;
        this.seals = seals;
        this.mostRows = mostRows;
    }

    /** Sealed ones are among them, and are for the caller to hide. */
    public CompletableFuture<Archive.Page<Incident>> find(IncidentQuery query, Archive.Range range) {
        return archive.read(handle -> {
            String number = query.number();
            if (number != null && number.contains("-")) {
                return numbered(handle, query, number, range);
            }
            return query.addressTerms().isEmpty()
                    ? scan(query).search(handle, range, mostRows, query.matcher(seals))
                    : scan(query).search(handle, range, query.matcher(seals));
        });
    }

    /** A number starts with its month and day, so only the days around that one are read, in each year. */
    private Archive.Page<Incident> numbered(Handle handle, IncidentQuery query, String number, Archive.Range range) {
        List<Integer> years = handle.createQuery(
                        "SELECT MIN(created_ms) FROM incidents UNION ALL SELECT MAX(created_ms) FROM incidents")
                .map((row, context) -> Instant.ofEpochMilli(row.getLong(1))
                        .atZone(ZoneOffset.UTC)
                        .getYear())
                .list();
        List<Incident> found = new ArrayList<>();
        for (int year = Collections.max(years) + 1; year >= Collections.min(years) - 1; year--) {
            Instant day = LocalDate.of(year, 1, 1)
                    .plusMonths(Integer.parseInt(number, 0, 2, 10) - 1L)
                    .plusDays(Integer.parseInt(number, 2, 4, 10) - 1L)
                    .atStartOfDay(ZoneOffset.UTC)
                    .toInstant();
            found.addAll(scan(query)
                    .between(day.minus(1, ChronoUnit.DAYS), day.plus(2, ChronoUnit.DAYS))
                    .search(handle, range, query.matcher(seals))
                    .items());
        }
        return found.size() <= range.limit()
                ? new Archive.Page<>(found, null)
                : new Archive.Page<>(found.subList(0, range.limit()), cursor(found.get(range.limit() - 1)));
    }

    private static Scan<Incident> scan(IncidentQuery query) {
        Scan<Incident> scan =
                new Scan<>("incidents", Incident.class, IncidentSearch::cursor).between(query.since(), query.until());
        Optional.ofNullable(query.typeCode()).ifPresent(type -> scan.where("type_code = " + scan.value(type)));
        // The sum keeps SQLite from going through every closed incident for one address.
        String isOpen = query.addressTerms().isEmpty() ? "is_open = " : "is_open + 0 = ";
        Optional.ofNullable(query.open()).ifPresent(open -> scan.where(isOpen + scan.value(open)));
        if (!query.addressTerms().isEmpty()) {
            scan.where("id IN (SELECT incident_id FROM incident_terms WHERE term IN ("
                    + scan.values(query.addressTerms()) + "))");
        }
        // The numbers of incidents from before there were any are not in their documents.
        Stream<String> given = Stream.ofNullable(query.number()).filter(number -> !number.matches("(.*-)?\\d{6}"));
        // The databases differ on the capitals of other letters, so a word is sought there by its plain parts.
        Stream.of(
                        given,
                        Stream.ofNullable(query.phone()),
                        IncidentQuery.words(query.text()).stream(),
                        query.placeWords().stream().filter(word -> !AddressWords.hasOtherSpellings(word)))
                .flatMap(Function.identity())
                .limit(MOST_WORDS_IN_SQL)
                .forEach(word -> scan.where(
                        "UPPER(document) LIKE " + scan.value("%" + word.replaceAll("[^A-Z0-9-]+|SS", "%") + "%")));
        return scan;
    }

    private static Archive.Cursor cursor(Incident incident) {
        return new Archive.Cursor(incident.openedAt(), incident.id().value());
    }
}

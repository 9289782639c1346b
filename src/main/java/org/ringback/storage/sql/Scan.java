package org.ringback.storage.sql;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.port.Archive;
import org.ringback.storage.format.Documents;

/** A list of one table's records, newest first. Each condition that is added narrows it. */
public final class Scan<T> {
    /** How many rows one request searches for what no index finds. */
    public static final int MOST_ROWS = 20_000;

    private static final int ROWS_AT_ONCE = 200;
    private static final String AFTER = "created_ms <= :at AND (created_ms < :at OR id < :id)";
    private static final String NEWEST_FIRST = " ORDER BY created_ms DESC, id DESC ";
    /** Sorts before every id, so a cursor that has it names no record (R4). */
    private static final String NO_ID = "!";

    private final String table;
    private final Class<T> type;
    private final Function<T, Archive.Cursor> cursorOf;
    private final StringBuilder filter = new StringBuilder();
    private final Map<String, Object> values = new HashMap<>();
    private long since = Long.MIN_VALUE;
    private long until = Long.MAX_VALUE;

    public Scan(String table, Class<T> type, Function<T, Archive.Cursor> cursorOf) {
        this.table = table;
        this.type = type;
        this.cursorOf = cursorOf;
    }

    public Scan<T> where(String condition) {
        filter.append(" AND ").append(condition);
        return this;
    }

    /** Gives the name that stands for the value in a condition. */
    public String value(Object value) {
        String name = "value" + values.size();
        values.put(name, value);
        return ":" + name;
    }

    /** The same, for {@code IN}. */
    public String values(List<String> list) {
        return list.isEmpty() ? "NULL" : list.stream().map(this::value).collect(joining(", "));
    }

    /** @param end exclusive */
    public Scan<T> between(@Nullable Instant start, @Nullable Instant end) {
        since = start == null ? since : Math.max(since, start.toEpochMilli());
        until = end == null ? until : Math.min(until, end.toEpochMilli());
        return this;
    }

    public Archive.Page<T> page(Handle handle, Archive.Range range) {
        return pageOf(read(handle, since, range.after(), range.limit() + 1), range, null);
    }

    /**
     * Searches only so many rows. The page may then be short or empty, and its cursor goes on with the older ones.
     *
     * @param fits has the last word, so a condition need only rule out most of what does not fit
     */
    public Archive.Page<T> search(Handle handle, Archive.Range range, int mostRows, Predicate<T> fits) {
        Optional<Long> floor = query(
                        handle, "created_ms", since, range.after(), NEWEST_FIRST + "LIMIT 1 OFFSET " + mostRows)
                .mapTo(Long.class)
                .findOne();
        List<T> found = fitting(handle, floor.orElse(since), range, fits);
        return pageOf(
                found,
                range,
                floor.map(at -> new Archive.Cursor(Instant.ofEpochMilli(at), NO_ID))
                        .orElse(null));
    }

    /** For conditions that an index or a short period already keeps to a few rows. */
    public Archive.Page<T> search(Handle handle, Archive.Range range, Predicate<T> fits) {
        return pageOf(fitting(handle, since, range, fits), range, null);
    }

    private List<T> fitting(Handle handle, long from, Archive.Range range, Predicate<T> fits) {
        List<T> found = new ArrayList<>();
        Archive.Cursor after = range.after();
        do {
            List<T> rows = read(handle, from, after, ROWS_AT_ONCE);
            rows.stream().filter(fits).forEach(found::add);
            after = rows.size() < ROWS_AT_ONCE ? null : cursorOf.apply(rows.get(ROWS_AT_ONCE - 1));
        } while (after != null && found.size() <= range.limit());
        return found;
    }

    private Archive.Page<T> pageOf(List<T> found, Archive.Range range, Archive.@Nullable Cursor older) {
        return found.size() <= range.limit()
                ? new Archive.Page<>(found, older)
                : new Archive.Page<>(found.subList(0, range.limit()), cursorOf.apply(found.get(range.limit() - 1)));
    }

    private List<T> read(Handle handle, long from, Archive.@Nullable Cursor after, int limit) {
        return query(handle, "document", from, after, filter + NEWEST_FIRST + "LIMIT " + limit)
                .bindMap(values)
                .map((row, context) -> Documents.read(row.getString(1), type))
                .list();
    }

    private Query query(Handle handle, String column, long from, Archive.@Nullable Cursor after, String rest) {
        Archive.Cursor start = after != null && after.at().toEpochMilli() < until
                ? after
                : new Archive.Cursor(Instant.ofEpochMilli(until), NO_ID);
        return handle.createQuery(
                        "SELECT " + column + " FROM " + table + " WHERE created_ms >= :from AND " + AFTER + rest)
                .bind("from", from)
                .bind("at", start.at().toEpochMilli())
                .bind("id", start.id());
    }
}

package org.ringback.feature.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.figures.DayReview;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;
import org.ringback.storage.format.Documents;

/**
 * Keeps each whole day's figures, so that a year's report reads 365 rows however many calls there were. A late call, a
 * changed outcome or a new target changes the day's stamp, and the day is then worked out afresh.
 */
final class DayRollUps implements ReportArchive.Reader {
    /** Raise it whenever a figure's definition or stored form changes. */
    private static final int VERSION = 2;

    private static final String SAVE = """
            INSERT INTO report_days (local_day, stamp, document) VALUES (?, ?, ?)
            ON DUPLICATE KEY UPDATE stamp = VALUES(stamp), document = VALUES(document)""";

    private record Saved(long day, String stamp, String document) {}

    private final Handle handle;

    DayRollUps(Handle handle) {
        this.handle = handle;
    }

    @Override
    public List<TextRows.Row> texts(Window period) {
        return TextRows.read(handle, period);
    }

    @Override
    public Map<CallService, Integer> services(Window period, ZoneId zone) {
        return CallService.count(handle, period, zone);
    }

    @Override
    public PeriodRecords periodRecords(LocalDate date, ZoneId zone) {
        return ReportRows.read(handle, PeriodRecords.neededFor(Window.ofDay(date, zone)));
    }

    @Override
    public List<DayFigures> days(Window period, ZoneId zone, Reporting policy) {
        List<LocalDate> dates = period.dates(zone);
        if (dates.isEmpty()) {
            return List.of();
        }
        long first = dates.get(0).toEpochDay();
        long last = dates.get(dates.size() - 1).toEpochDay();
        // Read before any row is, so that a write which races with this leaves the stamp out of date.
        NavigableMap<Long, Long> revisions = revisions(first - 2, last + 2);
        Map<Long, Saved> saved = saved(first, last);
        String basis = basis(zone, policy);
        List<DayFigures> days = new ArrayList<>();
        for (LocalDate date : dates) {
            Window day = Window.ofDay(date, zone);
            long revision = revision(revisions, PeriodRecords.neededFor(day));
            String stamp = basis + "/" + revision;
            boolean keepable = revision > 0 && day.within(period).equals(day);
            Saved found = saved.get(date.toEpochDay());
            if (keepable && found != null && found.stamp().equals(stamp)) {
                days.add(Documents.read(found.document(), DayFigures.class));
                continue;
            }
            PeriodRecords records = revision == 0 ? PeriodRecords.NONE : periodRecords(date, zone);
            DayFigures figures = new DayReview(date, period, records, zone, policy).figures();
            if (keepable) {
                String document = Documents.write(figures);
                handle.useTransaction(transaction -> transaction.execute(SAVE, date.toEpochDay(), stamp, document));
            }
            days.add(figures);
        }
        return days;
    }

    private NavigableMap<Long, Long> revisions(long first, long last) {
        NavigableMap<Long, Long> revisions = new TreeMap<>();
        handle.select("SELECT utc_day, revision FROM report_revisions WHERE utc_day BETWEEN ? AND ?", first, last)
                .map((row, context) -> Map.entry(row.getLong(1), row.getLong(2)))
                .forEach(row -> revisions.put(row.getKey(), row.getValue()));
        return revisions;
    }

    private Map<Long, Saved> saved(long first, long last) {
        return handle.select(
                        "SELECT local_day, stamp, document FROM report_days WHERE local_day BETWEEN ? AND ?",
                        first,
                        last)
                .map((row, context) -> new Saved(row.getLong(1), row.getString(2), row.getString(3)))
                .collect(Collectors.toMap(Saved::day, row -> row));
    }

    /** Revisions only rise, so their sum changes whenever one does. */
    private static long revision(NavigableMap<Long, Long> revisions, Window window) {
        return revisions
                .subMap(
                        ReportRows.utcDay(window.from().toEpochMilli()),
                        true,
                        ReportRows.utcDay(window.until().toEpochMilli()),
                        true)
                .values()
                .stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static String basis(ZoneId zone, Reporting policy) {
        List<Object> settings =
                List.of(VERSION, zone, policy.inForce(), policy.shortCallUnder(), policy.redialWithin());
        return UUID.nameUUIDFromBytes(Documents.write(settings).getBytes(UTF_8)).toString();
    }
}

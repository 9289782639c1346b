package org.ringback.feature.reports;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;

/** What the reports keep and read. Each future fails with {@link Archive.Unavailable} while the database is away. */
public interface ReportArchive {
    /** For use only inside {@link #read}. */
    interface Reader {
        /** All that is needed to judge the calls of a local day. */
        PeriodRecords periodRecords(LocalDate date, ZoneId zone);

        List<TextRows.Row> texts(Window period);

        /** How many calls had each, on any line. */
        Map<CallService, Integer> services(Window period, ZoneId zone);

        /** The figures of each day that the period touches, for the part of it inside the period. */
        List<DayFigures> days(Window period, ZoneId zone, Reporting policy);
    }

    /** Runs on a thread that only reports use, and sees every change appended to the journal before it. */
    <T> CompletableFuture<T> read(Function<Reader, T> work);

    /** Stores rows that come by another way than the journal. Storing one again replaces it. */
    CompletableFuture<Void> keep(PeriodRecords rows);
}

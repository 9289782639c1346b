package org.ringback.feature.reports.api;

import static java.util.stream.Collectors.joining;

import jakarta.mail.MessagingException;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.feature.mail.Smtp;
import org.ringback.http.Problem;
import org.ringback.http.access.Audit;
import org.ringback.storage.sql.SqlArchive;

/** Emails each month's report once its time has come, and tries until it has gone. */
final class MonthlyMailer implements AutoCloseable {
    private static final Duration LOOK_EVERY = Duration.ofMinutes(5);

    /** A part that is down shows on every call taker's screen, which a mail server's bad hour does not merit. */
    private static final Duration ALARM_AFTER = Duration.ofDays(1);

    private static final int MOST_WAITING = 3;

    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.MONTHLY_REPORT);
    private final Semaphore byHand = new Semaphore(MOST_WAITING);
    private final MonthlySettings settings;
    private final Smtp smtp;
    private final Function<YearMonth, CompletableFuture<MonthlyReportView>> reports;
    private final Supplier<ZonedDateTime> clock;
    private final SqlArchive archive;
    private final Audit audit;
    private final Health.Part health;
    private volatile @Nullable String problem;

    /** It has gone, and the database may not know yet. */
    private @Nullable YearMonth sent;

    /**
     * @param clock in the centre's zone
     * @throws Failure if the settings name a file that cannot be read
     */
    MonthlyMailer(
            MonthlySettings settings,
            Function<YearMonth, CompletableFuture<MonthlyReportView>> reports,
            Supplier<ZonedDateTime> clock,
            SqlArchive archive,
            Audit audit,
            Health health) {
        this.settings = settings;
        this.smtp = new Smtp(settings.mail(), "monthlyReport.mail");
        this.reports = reports;
        this.clock = clock;
        this.archive = archive;
        this.audit = audit;
        this.health = health.part("monthly report");
        this.health.up("none is overdue");
    }

    /** The first look waits, since a start or a takeover has more urgent work. */
    void start() {
        thread.scheduleWithFixedDelay(this::sendIfDue, 30, LOOK_EVERY.toSeconds(), TimeUnit.SECONDS);
    }

    MonthlyMailView view() {
        ZonedDateTime now = clock.get();
        return new MonthlyMailView(
                settings.mail().to(),
                settings.dueAt(settings.latestDue(now).plusMonths(1), now.getZone())
                        .toInstant(),
                problem);
    }

    /** Whatever the schedule has sent, or will. */
    CompletableFuture<MonthlyMailView> sendNow(YearMonth month, String by) {
        if (!byHand.tryAcquire()) {
            throw new Problem(429, "Reports are being sent already. Try again in a moment.");
        }
        return CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                send(month, by, UUID.randomUUID().toString());
                                return view();
                            } catch (MessagingException fault) {
                                throw new Problem(502, "The mail server did not take it: " + Failure.reason(fault));
                            }
                        },
                        thread)
                .whenComplete((view, fault) -> byHand.release());
    }

    void sendIfDue() {
        ZonedDateTime now = clock.get();
        YearMonth due = settings.latestDue(now);
        try {
            List<String> done = archive.read(handle -> handle.select("SELECT report_month FROM monthly_reports")
                            .mapTo(String.class)
                            .list())
                    .join();
            if (done.isEmpty()) {
                // Setting the schedule up must not send the state a month that nobody has looked at.
                note(due, null);
            } else if (!done.contains(due.toString()) && due.toString().compareTo(Collections.min(done)) > 0) {
                if (!due.equals(sent)) {
                    send(due, "Ringback", settings.mail().from() + " " + due);
                    sent = due;
                }
                note(due, now.toInstant().toEpochMilli());
            }
            problem = null;
            health.up("none is overdue");
        } catch (MessagingException fault) {
            failed(due, now, Failure.reason(fault));
        } catch (CompletionException fault) {
            if (!(fault.getCause() instanceof Archive.Unavailable)) {
                throw fault;
            }
            // That has its own alarm, and without the database nobody knows whether a report is owed.
            problem = "The database cannot be read.";
        }
    }

    private void failed(YearMonth due, ZonedDateTime now, String reason) {
        String words = "The report for " + due + " has not gone, and is tried every " + Words.seconds(LOOK_EVERY) + ": "
                + reason;
        problem = words;
        if (now.isAfter(settings.dueAt(due, now.getZone()).plus(ALARM_AFTER))) {
            health.down(words);
        } else {
            health.up(words);
        }
    }

    private void send(YearMonth month, String by, String key) throws MessagingException {
        MonthlyReportView report = reports.apply(month).join();
        String name = "9-1-1-report-" + month;
        smtp.send(
                key,
                report.title(),
                report.title() + ".\n\nIt is attached, as a page to print and as a spreadsheet.\n"
                        + report.notes().stream().map(note -> "\n" + note).collect(joining()),
                new Smtp.Attachment(name + ".html", MonthlyFiles.HTML, MonthlyFiles.page(report)),
                new Smtp.Attachment(name + ".csv", Spreadsheet.TYPE, MonthlyFiles.csv(report)));
        audit.record(
                by,
                "reports.monthly.email",
                month + " to " + String.join(", ", settings.mail().to()));
    }

    private void note(YearMonth month, @Nullable Long sentMillis) {
        archive.read(handle -> handle.inTransaction(transaction -> transaction
                        .createUpdate("INSERT IGNORE INTO monthly_reports (report_month, sent_ms) VALUES (?, ?)")
                        .bind(0, month.toString())
                        .bind(1, sentMillis)
                        .execute()))
                .join();
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}

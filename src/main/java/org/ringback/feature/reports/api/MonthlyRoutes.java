package org.ringback.feature.reports.api;

import java.time.Clock;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ringback.common.Spreadsheet;
import org.ringback.core.policy.Policy;
import org.ringback.feature.Services;
import org.ringback.feature.reports.Reports;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** The monthly report: its figures, its page, its file and its email. */
final class MonthlyRoutes {
    private static final String PATH = "/reports/monthly";
    private static final String A_MONTH = "a month such as 2026-03";

    private MonthlyRoutes() {}

    static void mount(Services services, Reports reports, MonthlySettings settings, Clock clock) {
        Supplier<Policy> policy = services.engine()::policy;
        Supplier<ZonedDateTime> now = () -> clock.instant().atZone(policy.get().timeZone());
        Function<YearMonth, CompletableFuture<MonthlyReportView>> reportOf =
                month -> MonthlyReportView.of(month, reports, policy.get(), clock.instant());
        Function<Request, CompletableFuture<MonthlyReportView>> asked =
                request -> reportOf.apply(request.parameter("month")
                        .map(text -> month(text).orElseThrow(() -> Problem.inParameter("month", "must be " + A_MONTH)))
                        .orElseGet(() -> YearMonth.from(now.get()).minusMonths(1)));

        Routes routes = services.routes();
        routes.get(PATH, Permission.READ_REPORTS, "A month's figures for the state. Last month, if none is given.")
                .query("month")
                .gives(MonthlyReportView.class, asked);
        routes.get(PATH + ".csv", Permission.READ_REPORTS, "Those figures as one file.")
                .query("month")
                .sends(Spreadsheet.TYPE, asked, MonthlyFiles::csv);
        routes.get(PATH + ".html", Permission.READ_REPORTS, "Those figures as one page to print.")
                .query("month")
                .sends(
                        MonthlyFiles.HTML,
                        request -> {
                            request.context()
                                    .response()
                                    .putHeader("Content-Security-Policy", MonthlyFiles.CONTENT_POLICY);
                            return asked.apply(request);
                        },
                        MonthlyFiles::page);

        Optional<MonthlyMailer> mailer = Optional.ofNullable(settings.mail().server())
                .map(server -> services.teardown()
                        .add(new MonthlyMailer(
                                settings,
                                reportOf,
                                now,
                                services.store().archive(),
                                services.audit(),
                                services.health())));
        mailer.ifPresent(MonthlyMailer::start);
        mountEmail(routes, mailer);
    }

    private static void mountEmail(Routes routes, Optional<MonthlyMailer> mailer) {
        routes.get(PATH + "/email", Permission.READ_REPORTS, "Whom it is emailed to, and when.")
                .gives(
                        MonthlyMailView.class,
                        request -> CompletableFuture.completedFuture(
                                mailer.map(MonthlyMailer::view).orElse(new MonthlyMailView(List.of(), null, null))));
        routes.post(PATH + "/email", Permission.ADMINISTER, "Emails a month's report now.")
                .body("month")
                .unlogged()
                .gives(
                        MonthlyMailView.class,
                        request -> mailer.orElseThrow(() ->
                                        new Problem(409, "No mail server is set under monthlyReport in the config."))
                                .sendNow(
                                        request.body()
                                                .optional("month", A_MONTH, MonthlyRoutes::month)
                                                .orElseThrow(() -> Problem.inField("month", "is required")),
                                        request.by()));
    }

    private static Optional<YearMonth> month(String text) {
        return Optional.of(text)
                .filter(it -> it.matches("(19[7-9]|2\\d\\d)\\d-(0[1-9]|1[0-2])"))
                .map(YearMonth::parse);
    }
}

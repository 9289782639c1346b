package org.ringback.feature.reports.api;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.common.Spreadsheet;
import org.ringback.config.TextFile;

/** The monthly report as a page that stands by itself, and as CSV. */
final class MonthlyFiles {
    static final String HTML = "text/html; charset=utf-8";

    private static final String STYLE = TextFile.builtIn("/monthly-report.css");

    /** It allows the page's own style sheet, and nothing else. */
    static final String CONTENT_POLICY = "default-src 'none'; frame-ancestors 'none'; style-src 'sha256-"
            + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Secrets.digest(STYLE))) + "'";

    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head><meta charset="utf-8"><title>%1$s</title><style>%2$s</style></head>
            <body><main>
            <h1>%1$s</h1>
            <p>Days and times are %3$s time. Made %4$s.</p>
            %5$s<div class="tables">
            %6$s</div>
            </main><footer>
            Answer times, abandoned calls and callbacks are of emergency lines: 9-1-1 and ten-digit emergency.
            The other tables count every line. Test calls are left out. An abandoned call is a miss, however short, and
            shares are rounded down.</footer></body>
            </html>
            """;

    private MonthlyFiles() {}

    static String page(MonthlyReportView report) {
        return PAGE.formatted(
                escaped(report.title()),
                STYLE,
                escaped(report.timeZone()),
                Spreadsheet.time(report.madeAt(), ZoneId.of(report.timeZone())),
                each("<p class=\"note\">%s</p>\n", report.notes()),
                report.tables().stream().map(MonthlyFiles::table).collect(joining()));
    }

    private static String table(MonthlyReportView.MonthlyTable table) {
        String heading = "<th scope=\"col\">%s</th>";
        return "<table><thead><tr>" + each(heading, List.of(table.title())) + each(heading, table.columns())
                + "</tr></thead>\n"
                + table.rows().stream()
                        .map(row -> "<tr>" + each("<th scope=\"row\">%s</th>", List.of(row.label()))
                                + each("<td>%s</td>", row.figures()) + "</tr>\n")
                        .collect(joining())
                + "</table>\n";
    }

    private static String each(String element, List<String> texts) {
        return texts.stream().map(text -> element.formatted(escaped(text))).collect(joining());
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** A row for each figure, so that months can be put end to end and pivoted. */
    static String csv(MonthlyReportView report) {
        Stream<List<String>> notes = report.notes().stream().map(note -> List.of("Notes", note, "", ""));
        Stream<List<String>> figures = report.tables().stream()
                .flatMap(table -> table.rows().stream()
                        .flatMap(row -> IntStream.range(0, table.columns().size())
                                .mapToObj(at -> List.of(
                                        table.title(),
                                        row.label(),
                                        table.columns().get(at),
                                        row.figures().get(at)))));
        return Spreadsheet.csv(
                List.of("Centre", "Month", "Time zone", "Table", "Row", "Measure", "Value"),
                Stream.concat(notes, figures)
                        .map(cells -> Stream.<@Nullable Object>concat(
                                Stream.of(report.centre(), report.month(), report.timeZone()), cells.stream())));
    }
}

package org.ringback.edge.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.call.RecordReport;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;

/** A report of a wrong or missing record, as the provider needs it. It says nothing of the call or of history. */
record ReportView(
        CallId callId,
        Instant calledAt,
        Instant reportedAt,
        String by,
        RecordReport.Problem problem,
        @Nullable String correction,
        @Nullable PhoneNumber ani,
        CallerView shown) {

    private static final CSVFormat FORMAT = CSVFormat.RFC4180
            .builder()
            .setHeader(
                    "Call",
                    "Called (UTC)",
                    "Reported (UTC)",
                    "Reported by",
                    "Problem",
                    "Correction",
                    "ANI",
                    "Callback number",
                    "pANI",
                    "Class",
                    "Name",
                    "House number",
                    "Street",
                    "Unit",
                    "Community",
                    "State",
                    "ESN",
                    "Carrier")
            .get();

    static ReportView of(Call call) {
        RecordReport report = requireNonNull(call.report());
        return new ReportView(
                call.id(),
                call.arrivedAt(),
                report.at(),
                report.by(),
                report.problem(),
                report.correction(),
                call.ani(),
                CallerView.of(report.shown()));
    }

    /** With a byte-order mark, without which Excel misreads UTF-8. */
    static String csv(List<Call> calls) {
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
            for (Call call : calls) {
                printer.printRecord(of(call).cells().map(ReportView::asText).toList());
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return text.toString();
    }

    private Stream<@Nullable Object> cells() {
        return Stream.of(
                callId,
                calledAt,
                reportedAt,
                by,
                problem,
                correction,
                ani,
                shown.callbackNumber(),
                shown.pani(),
                shown.classOfService(),
                shown.name(),
                shown.houseNumber(),
                shown.street(),
                shown.unit(),
                shown.community(),
                shown.state(),
                shown.esn(),
                shown.carrier());
    }

    /** A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text. */
    private static String asText(@Nullable Object cell) {
        String text = Objects.toString(cell, "");
        return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }
}

package org.ringback.feature.calls;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.policy.Words;

/** A report of a wrong or missing record, as the provider needs it. It says nothing of the call or of history. */
record RecordReportView(
        CallId callId,
        Instant calledAt,
        Instant reportedAt,
        String by,
        RecordReport.Problem problem,
        @Nullable String correction,
        @Nullable PhoneNumber ani,
        CallerView shown) {

    /** The columns that both forms of the file have. */
    private static final List<String> DETAILS = List.of(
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
            "Carrier");

    static RecordReportView of(Call call) {
        RecordReport report = requireNonNull(call.location().report());
        return new RecordReportView(
                call.id(),
                call.arrivedAt(),
                report.at(),
                report.by(),
                report.problem(),
                report.correction(),
                call.ani(),
                CallerView.of(report.shown()));
    }

    static String csv(List<Call> calls) {
        return Spreadsheet.csv(
                header("Call", "Called (UTC)", "Reported (UTC)"),
                calls.stream()
                        .map(RecordReportView::of)
                        .map(it -> Stream.concat(Stream.of(it.callId, it.calledAt, it.reportedAt), it.details())));
    }

    /** With the screen's words and the centre's time, and no id. */
    static String readableCsv(List<Call> calls, ZoneId zone) {
        return Spreadsheet.csv(
                header("Called (" + zone + ")", "Reported (" + zone + ")"),
                calls.stream()
                        .map(RecordReportView::of)
                        .map(it -> Stream.concat(
                                Stream.of(Spreadsheet.time(it.calledAt, zone), Spreadsheet.time(it.reportedAt, zone)),
                                it.details().map(RecordReportView::inWords))));
    }

    private static List<String> header(String... first) {
        return Stream.concat(Stream.of(first), DETAILS.stream()).toList();
    }

    private static @Nullable Object inWords(@Nullable Object cell) {
        if (cell instanceof PhoneNumber number) {
            return number.display();
        }
        return cell instanceof Enum<?> constant ? Words.named(constant) : cell;
    }

    private Stream<@Nullable Object> details() {
        return Stream.of(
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
}

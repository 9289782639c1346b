package org.ringback.feature.calls;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.RecordReport;
import org.ringback.http.Spreadsheet;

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

    private static final List<String> HEADER = List.of(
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
        return Spreadsheet.csv(HEADER, calls.stream().map(call -> of(call).cells()));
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
}

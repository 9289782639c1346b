package org.ringback.feature.calls;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.desk.DialPad;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.SealedText;
import org.ringback.http.access.Seals;

/**
 * What came of a number from the dial pad. With no warning, the person's phone is ringing.
 *
 * @param warning why nothing has been rung
 * @param confirm to be sent back with the number, by someone who has read the warning and still means to dial
 */
record DialView(
        PhoneNumber number,
        @Nullable String warning,
        @Nullable String confirm) {
    static DialView of(DialPad.Warning warning, Seals seals) {
        String grounds = warning.findings().grounds().stream()
                .map(ground -> ground.kind().isRecord() && seals.covers(new IncidentId(ground.about()))
                        ? SealedText.MATCHES
                        : ground.kind().words())
                .distinct()
                .collect(Collectors.joining("; "));
        String atRisk = grounds.isEmpty() ? "" : "A ring could endanger someone at this number: " + grounds + ". ";
        String unchecked = warning.findings().unchecked() ? "Its history could not be checked." : "";
        return new DialView(warning.number(), (atRisk + unchecked).strip(), warning.id());
    }
}

package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;

/**
 * A call's transfer from another centre, and how far that centre's data has been read.
 *
 * @param askedFor the stage at which it was last asked for
 * @param answered whether any request at that stage has had its answer
 * @param data the latest that could be read
 * @param problem why the latest answer could not be, if it could not
 * @param atRisk any answer has said so (R2)
 */
@RecordBuilder
public record Transfer(
        TransferNotice notice,
        @Nullable Stage askedFor,
        Instant askedAt,
        boolean answered,
        @Nullable TransferData data,
        @Nullable String problem,
        boolean atRisk)
        implements TransferBuilder.With {

    /** The other centre may stay on the line and learn more, so it is asked again before a tone or a ring. */
    public enum Stage {
        UP,
        SILENT,
        ENDED;

        public static Stage of(Call call) {
            return !call.isLive() ? ENDED : call.isSilentOpenLine() ? SILENT : UP;
        }
    }

    public static Transfer announced(TransferNotice notice, Instant at) {
        return new Transfer(notice, null, at, false, null, notice.eidoUri() == null ? "it sent none" : null, false);
    }

    public String from() {
        String agency = data == null ? null : data.agency();
        return notice.from() != null ? notice.from() : agency != null ? agency : "another centre";
    }

    /** Whether the other centre has yet to answer for the call as it stands. */
    public boolean isAwaited(Call call) {
        return notice.eidoUri() != null && !(answered && askedFor == Stage.of(call));
    }

    /** Whether the other centre may know of a risk that this one has not heard of. */
    public boolean isUnread() {
        return data == null || problem != null;
    }

    public LocationRecord over(LocationRecord known) {
        return data == null ? known : data.over(known);
    }

    public Finding origin() {
        return Code.TRANSFER_FROM.of(Words.sentence(from()));
    }

    /** The other centre's incident, in its own words. */
    public Optional<Finding> incident() {
        return Optional.ofNullable(data)
                .filter(it -> it.incidentType() != null || it.incidentText() != null)
                .map(it -> Code.TRANSFER_INCIDENT.of(
                        it.incidentType() == null ? "" : " (" + it.incidentType() + ")",
                        it.incidentText() == null ? "no text." : Words.sentence(it.incidentText())));
    }

    public Optional<Finding> warning() {
        return Optional.of(Code.TRANSFER_AT_RISK.of()).filter(any -> atRisk);
    }
}

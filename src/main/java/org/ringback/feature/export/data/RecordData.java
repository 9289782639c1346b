package org.ringback.feature.export.data;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Source;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.feature.incidents.SurroundingsView;

/**
 * The parts of {@code record.json}. The report is made from these alone, so it can show nothing that they withhold.
 * They may only gain fields.
 */
public final class RecordData {

    public static final int FORMAT = 1;

    private RecordData() {}

    /**
     * @param reason left out of a public copy
     * @param key the fingerprint of the key that signs it
     */
    public record About(
            int format,
            String title,
            boolean forPublic,
            boolean sealed,
            @Nullable String centre,
            String timeZone,
            Instant madeAt,
            String madeBy,
            @Nullable String reason,
            String key) {}

    /**
     * @param by left out where Ringback decided
     * @param policy the one then in force, for Ringback's own decisions, if it is known
     */
    public record Event(
            Instant at,
            @Nullable Rule rule,
            String text,
            @Nullable String by,
            @Nullable String policy) {}

    public record Answer(
            Instant at,
            String question,
            String answer,
            @Nullable String by) {}

    /** @param calls how many have been counted at it */
    public record Scene(
            int calls,
            int meters,
            @Nullable Fix middle,
            @Nullable String confirmedBy) {}

    /** @param events its opening text, and then each supplement */
    public record Incident(
            @Nullable String id,
            String number,
            Instant openedAt,
            @Nullable String openedBy,
            @Nullable String typeCode,
            int priority,
            Response.Contact contact,
            int officers,
            @Nullable String place,
            boolean placeVerified,
            @Nullable SurroundingsView surroundings,
            @Nullable String callbackNumber,
            @Nullable Scene scene,
            @Nullable Instant dispatchedAt,
            @Nullable Instant onSceneAt,
            @Nullable Instant closedAt,
            List<Answer> answers,
            List<Event> events) {}

    /** What the network said of the phone. */
    public record Phone(
            Source source,
            @Nullable Integer wirelessPhase,
            @Nullable String classOfService,
            @Nullable String carrier,
            @Nullable String name,
            @Nullable String callbackNumber,
            @Nullable String pani,
            @Nullable String address,
            boolean addressIsTower,
            boolean addressIsDefault,
            @Nullable Fix position,
            boolean positionIsOwn,
            @Nullable String method,
            @Nullable String esn,
            @Nullable String comment) {}

    public record Hold(
            Instant at, @Nullable String by, @Nullable String reason) {}

    /** One answer to a request for the caller's location. */
    public record Located(
            Instant at, Lookup lookup, @Nullable Phone caller) {}

    /** @param file the picture's, if it is in the record */
    public record Text(
            @Nullable Instant at,
            Tty.Party from,
            Carrier carrier,
            String text,
            @Nullable String by,
            TextEntry.@Nullable Delivery delivery,
            @Nullable String refusal,
            @Nullable String file) {}

    public record Callback(
            @Nullable String id,
            String name,
            @Nullable String number,
            Instant createdAt,
            @Nullable Instant dialledAt,
            @Nullable Instant finishedAt,
            @Nullable PositionId position,
            String state,
            @Nullable Result result,
            @Nullable AnsweredBy answeredBy,
            String text) {}

    /**
     * @param name such as "Call 2"
     * @param bystander it joined a scene's incident
     * @param notes the notes and hazards that its pop showed, which no public copy has
     * @param texts each message or turn, as it reads after erasures
     * @param keystrokes the caller's keys with each backspace, if they erased anything, which no public copy has
     */
    public record Call(
            @Nullable String id,
            String name,
            Instant arrivedAt,
            LineKind line,
            boolean text,
            boolean bystander,
            @Nullable String ani,
            Phone caller,
            @Nullable SurroundingsView surroundings,
            @Nullable Instant answeredAt,
            @Nullable PositionId position,
            @Nullable String taker,
            @Nullable Instant endedAt,
            Ending.@Nullable Side endedBy,
            @Nullable Outcome outcome,
            @Nullable Disposition disposition,
            @Nullable String history,
            List<String> notes,
            @Nullable Hold legalHold,
            List<Located> trail,
            List<Answer> answers,
            List<Text> texts,
            List<Text> keystrokes,
            List<Callback> callbacks,
            List<Event> timeline) {}

    /** Whether something that the case tells of is in the file. */
    public enum Status {
        INCLUDED,
        MISSING,
        WITHHELD
    }

    /**
     * A recording, a picture or a policy.
     *
     * @param of what it belongs to, or is
     * @param millis a recording's length
     */
    public record Attachment(
            String file,
            String of,
            Status status,
            @Nullable Long millis,
            @Nullable String note) {}
}

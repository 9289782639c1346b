package org.ringback.edge.asterisk;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.HandDial;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.conversation.Hold;

/** One of Asterisk's channels, with what a later event about it does not repeat. */
final class Channel {
    static final String AUDIO_SOCKET = "AudioSocket/";

    /** How far a channel that Ringback originated for a callback has got. */
    enum Progress {
        RINGING,
        /** Ringback has sent Hangup. */
        CANCELLED,
        /** It was seen to go up, and its Dial has given no DialEnd yet. */
        DIALLING,
        /** DialEnd has come, or may have come while the link was down. */
        DIAL_ENDED
    }

    /** A DTMF digit, and when it ended. */
    record Key(String digit, Instant at) {}

    /** Asterisk's Uniqueid. */
    final String id;

    String name;

    @Nullable
    String bridge;

    /** Set while a caller is at its far end, whether they rang in or were rung back. */
    @Nullable
    CallId callerOf;

    /** The callback that dialled it, on the leg to a caller who was rung back. */
    @Nullable
    CallbackId calledBack;

    /** It came in with no whole number, and has shown none since. A transfer may put the centre's own there. */
    boolean awaitsNumber;

    /** The last other party in its bridge has hung up, so its own Hangup is the centre's doing. */
    boolean peerHungUp;

    /** That party's leg ended with a fault, which a Local channel between them does not pass on. */
    boolean peerFailed;

    @Nullable
    Progress progress;

    /** Its phone has said that it rings. */
    boolean rang;

    /** Its far end has hung up. */
    boolean released;

    @Nullable
    Key lastKey;

    /** Its phone has put the other party on hold. */
    boolean holding;

    /** Its phone no longer answers Asterisk, though the channel is up. */
    boolean unreachable;

    /** The number that it was dialled to, on a leg that a desk phone asked for. */
    @Nullable
    PhoneNumber outside;

    /** Why it is in no bridge, as the dialplan or the parking lot has said. */
    Hold.@Nullable Kind waiting;

    /** The cause of a failed call taker's leg, which Asterisk then repeats for the caller's, however that ends. */
    @Nullable
    Integer takersCause;

    /** Set on a desk phone's leg that is dialling an outside number. */
    @Nullable
    HandDial handDial;

    /** What the rules were last told of a caller's hold. */
    @Nullable
    CallEvent told;

    Channel(String id, String name) {
        this.id = id;
        this.name = name;
    }

    /** The second half of a Local channel has the first's id and ";2". */
    static String firstHalf(String id) {
        return id.endsWith(";2") ? id.substring(0, id.length() - 2) : id;
    }

    boolean isCaller() {
        return callerOf != null;
    }

    /** A call takes its id from the channel that it came in on. */
    boolean isIncoming() {
        return callerOf != null && callerOf.value().equals(id);
    }

    boolean isThirdParty() {
        return outside != null || ThirdPartyId.ofLeg(id).isPresent();
    }

    /** A7: one who joined the call. A listener is in no bridge, and so is no party to anything. */
    boolean isSupervisor() {
        return DeskLegId.ofLeg(id)
                .filter(leg -> leg.purpose() == DeskLegId.Purpose.JOIN)
                .isPresent();
    }

    boolean isLocal() {
        return name.startsWith("Local/") && (name.endsWith(";1") || name.endsWith(";2"));
    }

    boolean isAudioSocket() {
        return name.startsWith(AUDIO_SOCKET);
    }
}

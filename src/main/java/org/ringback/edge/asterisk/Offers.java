package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.id.OriginationId;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;

/** Follows the legs that Ringback has made for callbacks: call takers', and those that go out unattended. */
final class Offers {
    private enum Stage {
        RINGING,
        /** Ringback has sent a hang-up. */
        WITHDRAWN,
        /** The call taker was seen to pick up, and the dial has given no result yet. */
        DIALLING,
        /** The result is in, or may have come while the link was down. */
        PAST_DIALLING
    }

    /** Q.850: none given, normal clearing, no user responding, no answer, subscriber absent, normal unspecified. */
    private static final Set<Integer> RANG_OUT = Set.of(0, 16, 18, 19, 20, 31);

    /** By the id of the leg to the caller. */
    private final Map<String, OriginationId> awaitingCause = new HashMap<>();

    private final Map<OriginationId, Stage> stages = new HashMap<>();

    private final Consumer<Event> events;

    Offers(Consumer<Event> events) {
        this.events = events;
    }

    static Optional<OriginationId> dialledFrom(@Nullable String leg) {
        return Optional.ofNullable(leg).map(Leg::firstHalf).flatMap(OriginationId::ofLeg);
    }

    Set<OriginationId> live() {
        return Set.copyOf(stages.keySet());
    }

    /** Whether the leg may be hung up, which it may only while it still rings. */
    boolean withdraw(OriginationId offer) {
        return stages.replace(offer, Stage.RINGING, Stage.WITHDRAWN);
    }

    void ringing(OriginationId offer) {
        stages.putIfAbsent(offer, Stage.RINGING);
        events.accept(new OriginationEvent.TakerRinging(offer));
    }

    /** The dialplan dials at once, and a dial that cannot start raises no event, so the answer stands for it. */
    void pickedUp(OriginationId offer) {
        if (stages.replace(offer, Stage.RINGING, Stage.DIALLING)) {
            events.accept(new OriginationEvent.CallerDialled(offer));
        } else if (stages.get(offer) == Stage.WITHDRAWN) {
            events.accept(new OriginationEvent.CutShort(offer));
        }
    }

    /** An unattended leg is up only once the caller has answered. */
    void foundUp(OriginationId offer, boolean bridged) {
        stages.put(offer, Stage.PAST_DIALLING);
        events.accept(
                bridged || offer.isUnattended()
                        ? new OriginationEvent.DialEnded(offer, Result.ANSWERED)
                        : new OriginationEvent.CallerDialled(offer));
    }

    /** DialEnd is the witness: OriginateResponse speaks only of the call taker's leg. */
    void dialEnded(OriginationId offer, @Nullable String status, @Nullable String callersLeg) {
        stages.replace(offer, Stage.PAST_DIALLING);
        if ("NOANSWER".equals(status)) {
            // The leg's cause follows.
            awaitingCause.put(requireNonNullElse(callersLeg, ""), offer);
        } else {
            result(offer, result(requireNonNullElse(status, ""), null));
        }
    }

    static Result result(String dialStatus, @Nullable Integer cause) {
        return switch (dialStatus) {
            case "ANSWER" -> Result.ANSWERED;
            case "BUSY" -> Result.BUSY;
            case "CANCEL" -> Result.NO_ANSWER;
            // Asterisk says this of an unknown number and of most refusals too.
            case "NOANSWER" -> unanswered(cause);
            default -> Result.FAILED;
        };
    }

    void hungUp(String leg, @Nullable Integer cause) {
        OriginationId offer = awaitingCause.remove(leg);
        if (offer != null) {
            result(offer, unanswered(cause));
        }
    }

    private void result(OriginationId offer, Result result) {
        events.accept(new OriginationEvent.DialEnded(offer, result));
    }

    private static Result unanswered(@Nullable Integer cause) {
        return cause == null || RANG_OUT.contains(cause) ? Result.NO_ANSWER : Result.FAILED;
    }

    /** Either leg's Hangup can come first. Dial gives this one the cause of the leg to the caller. */
    void ended(OriginationId offer, @Nullable Integer cause) {
        if (awaitingCause.values().remove(offer)) {
            result(offer, unanswered(cause));
        }
        if (stages.remove(offer) == Stage.DIALLING) {
            result(offer, Result.FAILED);
        }
        events.accept(new OriginationEvent.LegEnded(offer));
    }
}

package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.HandDial;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.callback.PlacingFault;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.Channel.Progress;
import org.ringback.edge.asterisk.health.SetupFaults;

/** Translates what happens on the channels that Ringback originates for callbacks, attended or not. */
final class CallbackTranslator {
    /** Q.850: none given, normal clearing, no user responding, no answer, subscriber absent, normal unspecified. */
    private static final Set<Integer> RANG_OUT = Set.of(0, 16, 18, 19, 20, 31);

    /** Q.850: user busy, and call rejected. A phone that says so is working. */
    private static final Set<Integer> TURNED_DOWN = Set.of(17, 21);

    private static final int MOST_REMEMBERED = 100;

    private final Queue<String> lastMade = new ArrayDeque<>();

    /** Dials that ended with NOANSWER, by the id of the dialled channel, whose Hangup will give the cause. */
    private final Map<String, OriginationId> awaitingCause = new HashMap<>();

    private final Channels channels;
    private final SetupFaults faults;
    private final Consumer<Event> events;

    CallbackTranslator(Channels channels, SetupFaults faults, Consumer<Event> events) {
        this.faults = faults;
        this.channels = channels;
        this.events = events;
    }

    static Optional<OriginationId> dialledFrom(@Nullable String channelId) {
        return Optional.ofNullable(channelId).map(Channel::firstHalf).flatMap(OriginationId::ofLeg);
    }

    /**
     * The callback whose caller this leg dials. With a Local queue member, the second half of an attended callback's
     * channel dials too, but only the call taker's phone.
     */
    static Optional<OriginationId> diallingCaller(String channelId) {
        return dialledFrom(channelId)
                .filter(origination ->
                        origination.isUnattended() || origination.legId().equals(channelId));
    }

    /** C10. After a blind transfer it is a caller's leg that dials, and that is no position. */
    void dialledByHand(Channel phone, HandDial dial) {
        phone.handDial = dial;
        events.accept(new HandDial.Began(dial));
    }

    void ringing(OriginationId origination, Channel channel) {
        channel.progress = requireNonNullElse(channel.progress, Progress.RINGING);
        faults.accepted();
        lastMade.add(channel.id);
        if (lastMade.size() > MOST_REMEMBERED) {
            lastMade.remove();
        }
        events.accept(new OriginationEvent.TakerRinging(origination));
    }

    /** Any call that rings a phone shows that it works. */
    void rang(Channel channel) {
        channel.rang = true;
        faults.rang(channel.name);
    }

    /** An Originate has failed with no channel up. Asterisk says the same after the Hangup of one that was made. */
    void neverMade(String id, String device) {
        if (!lastMade.contains(id)) {
            OriginationId.ofLeg(id).ifPresent(origination -> notRung(origination, device));
        }
    }

    private void notRung(OriginationId origination, String channel) {
        if (!origination.isUnattended()) {
            faults.notRung(channel);
            events.accept(new OriginationEvent.NotPlaced(origination, PlacingFault.PHONE_NOT_RUNG));
        }
    }

    /** The dialplan dials at once, and a dial that cannot start raises no event, so the answer stands for it. */
    void pickedUp(OriginationId origination, Channel channel) {
        rang(channel);
        if (channel.progress == Progress.RINGING) {
            channel.progress = Progress.DIALLING;
            events.accept(new OriginationEvent.CallerDialled(origination));
        } else if (channel.progress == Progress.CANCELLED) {
            events.accept(new OriginationEvent.CutShort(origination));
        }
    }

    /** An unattended callback's channel is up only once the caller has answered. */
    void foundUp(OriginationId origination, Channel channel, boolean bridged) {
        channel.progress = Progress.DIAL_ENDED;
        events.accept(
                bridged || origination.isUnattended()
                        ? new OriginationEvent.DialEnded(origination, Result.ANSWERED)
                        : new OriginationEvent.CallerDialled(origination));
    }

    /** Only DialEnd says how the dial to the caller went. OriginateResponse is about the call taker's channel. */
    void dialEnded(OriginationId origination, @Nullable String status, @Nullable String dialledId) {
        faults.dialled();
        channels.find(origination.legId()).ifPresent(channel -> channel.progress = Progress.DIAL_ENDED);
        if ("NOANSWER".equals(status)) {
            awaitingCause.put(requireNonNullElse(dialledId, ""), origination);
        } else {
            report(origination, result(requireNonNullElse(status, ""), null));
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

    /** A third party keeps the call taker's leg up after the caller has gone, but the callback is over. */
    void leaving(Channel channel) {
        List<Channel> parties = channels.parties(channel);
        if (channel.isCaller()
                && parties.stream()
                        .anyMatch(party -> ThirdPartyId.ofLeg(party.id).isPresent())) {
            parties.forEach(party ->
                    dialledFrom(party.id).map(OriginationEvent.LegEnded::new).ifPresent(events));
        }
    }

    /** Either channel's Hangup can come first. Dial gives the dialling one the cause of the dialled one. */
    void hungUp(String id, @Nullable Integer cause) {
        Optional.ofNullable(awaitingCause.remove(id)).ifPresent(origination -> report(origination, unanswered(cause)));
        OriginationId.ofLeg(id).ifPresent(origination -> {
            if (awaitingCause.values().remove(origination)) {
                report(origination, unanswered(cause));
            }
            channels.find(id).ifPresent(channel -> reportIfNotPlaced(origination, channel, cause));
            events.accept(new OriginationEvent.LegEnded(origination));
        });
    }

    private void reportIfNotPlaced(OriginationId origination, Channel leg, @Nullable Integer cause) {
        if (leg.progress == Progress.RINGING && !leg.rang && !TURNED_DOWN.contains(requireNonNullElse(cause, 0))) {
            notRung(origination, leg.name);
        } else if (leg.progress == Progress.DIALLING) {
            if (!leg.released && !origination.isUnattended()) {
                faults.noTrunk();
                events.accept(new OriginationEvent.NotPlaced(origination, PlacingFault.NO_TRUNK));
            }
            report(origination, Result.FAILED);
        }
    }

    private void report(OriginationId origination, Result result) {
        events.accept(new OriginationEvent.DialEnded(origination, result));
    }

    private static Result unanswered(@Nullable Integer cause) {
        return cause == null || RANG_OUT.contains(cause) ? Result.NO_ANSWER : Result.FAILED;
    }
}

package org.ringback.edge.asterisk;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.turn.Event;

/** Follows the legs to interpreters and other centres (A4). */
final class ThirdParties {

    private final Set<ThirdPartyId> live = new HashSet<>();

    private final Bridges bridges;
    private final Legs legs;
    private final Consumer<Event> events;

    ThirdParties(Bridges bridges, Legs legs, Consumer<Event> events) {
        this.bridges = bridges;
        this.legs = legs;
        this.events = events;
    }

    Set<ThirdPartyId> live() {
        return Set.copyOf(live);
    }

    void found(String leg) {
        ThirdPartyId.ofLeg(leg).ifPresent(live::add);
    }

    void entered(String leg) {
        ThirdPartyId.ofLeg(leg).ifPresent(referral -> events.accept(new ConferenceEvent.Joined(referral)));
    }

    /** Says so if these are a caller and third parties, with no call taker. */
    void leftTogether(List<Leg> rest) {
        if (hasNoTaker(rest)) {
            rest.forEach(leg -> ThirdPartyId.ofLeg(leg.id())
                    .ifPresent(referral -> events.accept(new ConferenceEvent.TakerLeft(referral))));
        }
    }

    /** The dial is made from the second half of the Local channel, which then ends. */
    void dialEnded(String leg, @Nullable String status) {
        if ("BUSY".equals(status)) {
            ThirdPartyId.ofLeg(Leg.firstHalf(leg))
                    .ifPresent(referral -> events.accept(new ConferenceEvent.Ended(referral, true)));
        }
    }

    void ended(String leg) {
        ThirdPartyId.ofLeg(leg).ifPresent(referral -> {
            live.remove(referral);
            events.accept(new ConferenceEvent.Ended(referral, false));
        });
    }

    /** To end the leg of a caller's last companion would end the call. */
    boolean mayDrop(ThirdPartyId referral) {
        return !hasNoTaker(bridges.with(referral.legId()));
    }

    private boolean hasNoTaker(List<Leg> together) {
        return together.stream().anyMatch(legs::isCallers)
                && together.stream()
                        .allMatch(leg -> legs.isCallers(leg)
                                || ThirdPartyId.ofLeg(leg.id()).isPresent());
    }
}

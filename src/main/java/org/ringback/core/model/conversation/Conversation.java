package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A caller on the line with the centre: a call from its arrival, or a callback from the caller's answer.
 *
 * @param takers the call takers' legs, in the order of their answers
 * @param thirdParties in the order that they were asked in. A call keeps those of its callbacks too.
 */
@RecordBuilder
public record Conversation(State state, CallerLeg caller, List<TakerLeg> takers, List<ThirdPartyLeg> thirdParties)
        implements ConversationBuilder.With {
    public static final Conversation RINGING =
            new Conversation(State.RINGING, new CallerLeg(null, null), List.of(), List.of());

    /** It moves down this list, unless the switch brings back a caller who was handed over. */
    public enum State {
        RINGING,
        CONNECTED,
        /** The call taker has left the caller with a third party. */
        HANDED_OVER,
        ENDED
    }

    /**
     * @param hearing null until the answer
     * @param ending null while it is up, and on a callback, where it bears on nothing
     */
    public record CallerLeg(
            @Nullable Hearing hearing, @Nullable Ending ending) {}

    /** @param person who was signed in at the position, if Ringback knows */
    public record TakerLeg(Answer answer, @Nullable String person) {}

    /** The caller is on the line. */
    public boolean isUp() {
        return state == State.CONNECTED || state == State.HANDED_OVER;
    }

    /** The caller is on the line, and so is a call taker. */
    public boolean isAttended() {
        return state == State.CONNECTED && !takers.isEmpty() && hold().isEmpty();
    }

    /** The same, or that call taker has the caller on hold. */
    public boolean hasCallTaker() {
        return isAttended()
                || hold().filter(hold -> hold.kind() == Hold.Kind.HELD).isPresent();
    }

    public Optional<Hold> hold() {
        return hearing().map(Hearing::hold).filter(hold -> isUp());
    }

    /** An audio tap is on the caller's leg just now, which proves that it is up. */
    public boolean isTapped() {
        return isUp() && caller.hearing != null && caller.hearing.deafSince() == null;
    }

    public Optional<Hearing> hearing() {
        return Optional.ofNullable(caller.hearing);
    }

    public Optional<ThirdPartyLeg> latestThirdParty() {
        return thirdParties.isEmpty() ? Optional.empty() : Optional.of(thirdParties.get(thirdParties.size() - 1));
    }

    /** Leaves out those of its callbacks, which say nothing of how the call went. */
    public Optional<ThirdPartyLeg> latestOwnThirdParty() {
        return thirdParties.stream().filter(leg -> !leg.onCallback()).reduce((older, newer) -> newer);
    }

    public Conversation connected(Instant now) {
        return withState(State.CONNECTED).withCaller(new CallerLeg(Hearing.from(now), null));
    }

    /** A call that passes to another position still has one call taker. */
    public Conversation takenBy(Answer answer, @Nullable String person) {
        return withTakers(List.of(new TakerLeg(answer, person)));
    }

    public Conversation hearing(UnaryOperator<Hearing> change) {
        return withCaller(new CallerLeg(hearing().map(change).orElse(null), caller.ending));
    }

    /** With this third party's leg added, or brought up to date. */
    public Conversation having(ThirdPartyLeg leg) {
        List<ThirdPartyLeg> legs = new ArrayList<>(thirdParties);
        legs.removeIf(it -> it.id().equals(leg.id()));
        legs.add(leg);
        boolean handedOver = state == State.CONNECTED && leg.state() == ThirdPartyLeg.State.HANDED_OVER;
        return withThirdParties(List.copyOf(legs)).withState(handedOver ? State.HANDED_OVER : state);
    }

    public Conversation ended(@Nullable Ending ending) {
        return withState(State.ENDED).withCaller(new CallerLeg(caller.hearing, ending));
    }
}

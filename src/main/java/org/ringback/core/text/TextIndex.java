package org.ringback.core.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.turn.State;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** Finds the call that a session or a sender belongs to. An entry lasts until its call leaves memory. */
public final class TextIndex implements SubjectState {
    public static final int MOST_PICTURES = 20;

    private static final int MOST_SENDERS = 2000;

    /** Each is dropped when its session ends. This bound is for an edge that fails to say so. */
    private static final int MOST_UNCLAIMED = 5000;

    private record Session(CallId call, Carrier carrier) {}

    private final Map<TextSessionId, Session> sessions = new HashMap<>();
    private final Map<CallId, Set<TextSessionId>> sessionsOfCall = new HashMap<>();
    private final Map<String, CallId> senders = new HashMap<>();
    private final Map<CallId, String> senderOfCall = new HashMap<>();

    private final Set<CallId> withOpenSender = new HashSet<>();

    /** Text beside a voice call that the switch has yet to report. */
    private final Map<TextSessionId, TextEvent.Joined> unclaimed = new LinkedHashMap<>();

    static TextIndex of(Turn turn) {
        return turn.state.of(TextIndex.class);
    }

    /** @throws Refusal if the session is over, or its call has no room */
    public static CallId callToTakePicture(State state, TextSessionId session) {
        TextIndex index = state.of(TextIndex.class);
        index.obstacle(state.records, session).ifPresent(why -> {
            throw Refusal.conflict(why);
        });
        Optional<Call> call = index.callOf(state.records, session);
        long pictures = call.stream()
                .flatMap(it -> it.transcript().entries().stream())
                .filter(entry -> entry.picture() != null)
                .count();
        Refusal.unless(pictures < MOST_PICTURES, "The conversation has " + MOST_PICTURES + " pictures already.");
        return call.map(Call::id).orElseGet(() -> CallId.ofText(session));
    }

    private static Optional<String> whyFull(Call call) {
        return Optional.of("The conversation is full.")
                .filter(why -> call.transcript().isFullFor(Tty.Party.CALLER));
    }

    Optional<String> obstacle(RecordLookup records, TextSessionId session) {
        Optional<Call> open = callOf(records, session)
                .filter(call -> call.isLive()
                        && (call.texts().channelOf(session).isPresent() || senderOfCall.containsKey(call.id())));
        return open.isEmpty() && !unclaimed.containsKey(session)
                ? Optional.of("The conversation is over.")
                : open.flatMap(TextIndex::whyFull);
    }

    /** A session costs its edge a port or a connection, which bounds those. A sender of messages costs nothing. */
    Optional<String> obstacle(Turn turn, String sender) {
        Optional<Call> open = lastFrom(turn, sender).filter(Call::isLive);
        return open.isEmpty() && withOpenSender.size() >= MOST_SENDERS
                ? Optional.of(MOST_SENDERS + " conversations are open, and no more can be taken.")
                : open.flatMap(TextIndex::whyFull);
    }

    Optional<Call> callOf(RecordLookup records, TextSessionId session) {
        return Optional.ofNullable(sessions.get(session)).flatMap(it -> records.find(it.call));
    }

    Optional<Carrier> carrierOf(TextSessionId session) {
        return Optional.ofNullable(sessions.get(session)).map(Session::carrier);
    }

    /** The sender's latest conversation, which may have ended. */
    Optional<Call> lastFrom(Turn turn, String sender) {
        return Optional.ofNullable(senders.get(sender)).flatMap(turn::find);
    }

    Optional<TextEvent.Joined> unclaimed(TextSessionId session) {
        return Optional.ofNullable(unclaimed.get(session));
    }

    List<TextEvent.Joined> unclaimedOf(@Nullable DialogKey dialog) {
        return unclaimed.isEmpty()
                ? List.of()
                : unclaimed.values().stream()
                        .filter(joined -> joined.dialogKey().equals(dialog))
                        .toList();
    }

    void await(TextEvent.Joined joined) {
        if (unclaimed.size() >= MOST_UNCLAIMED) {
            unclaimed.remove(unclaimed.keySet().iterator().next());
        }
        unclaimed.put(joined.session(), joined);
    }

    void drop(TextSessionId session) {
        unclaimed.remove(session);
    }

    @Override
    public void put(Call call) {
        for (TextChannel channel : call.texts().channels()) {
            TextSessionId session = channel.session();
            String sender = channel.sender();
            if (session != null) {
                file(session, call.id(), channel.carrier());
            } else if (sender != null) {
                senders.put(sender, call.id());
                senderOfCall.put(call.id(), sender);
                withOpenSender.add(call.id());
                call.transcript()
                        .last()
                        .map(TextEntry::messageId)
                        .ifPresent(id -> file(new TextSessionId(id), call.id(), channel.carrier()));
            }
        }
        if (!call.isLive()) {
            withOpenSender.remove(call.id());
        }
    }

    private void file(TextSessionId session, CallId call, Carrier carrier) {
        sessions.put(session, new Session(call, carrier));
        sessionsOfCall.computeIfAbsent(call, id -> new HashSet<>()).add(session);
        unclaimed.remove(session);
    }

    @Override
    public void forget(Call call) {
        Optional.ofNullable(sessionsOfCall.remove(call.id())).ifPresent(own -> own.forEach(sessions::remove));
        Optional.ofNullable(senderOfCall.remove(call.id())).ifPresent(sender -> senders.remove(sender, call.id()));
    }
}

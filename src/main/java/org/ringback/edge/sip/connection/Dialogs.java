package org.ringback.edge.sip.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.header.ViaList;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;

/**
 * Which connections carry a call, going by the messages that pass. Nothing is routed by it. Where it is in doubt, as
 * when a call ends by way of the other door, a connection counts as carrying one for a day.
 *
 * @param <C> a connection
 */
final class Dialogs<C> {
    static final int MOST = 20_000;

    /** Twice the time that RFC 3261 gives a transaction. */
    static final Duration UNANSWERED_FOR = Duration.ofSeconds(64);

    static final Duration LONGEST = Duration.ofDays(1);

    /** A peer may open a new connection in mid-call. */
    private static final int MOST_CONNECTIONS_OF_ONE = 8;

    /** By Call-ID and the tag of whoever sent the request. The least recently used come first. */
    private final Map<UUID, List<Leg>> dialogs = new LinkedHashMap<>(16, 0.75f, true);

    /** One dialog on one connection, since the first request of it that came there. */
    private final class Leg {
        final C connection;
        final UUID transaction;
        final boolean initial;
        long since;
        boolean answered;

        Leg(C connection, SIPRequest request) {
            this.connection = connection;
            transaction = transaction(request, 0);
            initial = request.getToTag() == null;
        }

        /** A refused re-INVITE leaves its call up (RFC 3261, section 14.1). */
        boolean isEndedBy(int status) {
            return initial
                    ? status >= Response.MULTIPLE_CHOICES
                    : status == Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST;
        }
    }

    /** Says whether the request belongs to a call. */
    boolean requested(SIPRequest request, C connection, long now) {
        boolean initial = request.getToTag() == null;
        // An ACK may be that of a refusal.
        if (initial
                ? !request.getMethod().equals(Request.INVITE)
                : request.getMethod().equals(Request.ACK)) {
            return false;
        }
        List<Leg> legs = dialogs.computeIfAbsent(key(request, request.getFromTag()), any -> new ArrayList<>());
        // An INVITE that is tried again can overtake the refusal of the first.
        if (initial || legs.stream().noneMatch(leg -> leg.connection.equals(connection))) {
            legs.add(new Leg(connection, request));
        }
        legs.stream().filter(leg -> leg.connection.equals(connection)).forEach(leg -> leg.since = now);
        if (legs.size() > MOST_CONNECTIONS_OF_ONE) {
            legs.remove(1);
        }
        if (dialogs.size() > MOST) {
            dialogs.remove(dialogs.keySet().iterator().next());
        }
        return true;
    }

    /**
     * Gives the connections on which it ends a call.
     *
     * @param ownVias how many of the door's own are above its neighbour's
     */
    List<C> answered(SIPResponse response, int ownVias) {
        int status = response.getStatusCode();
        boolean over = response.getCSeq().getMethod().equals(Request.BYE)
                && (status / 100 == 2 || status == Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST);
        List<C> ended = new ArrayList<>();
        if (!dialogs.isEmpty()) {
            UUID transaction = transaction(response, ownVias);
            for (UUID key : List.of(key(response, response.getFromTag()), key(response, response.getToTag()))) {
                dialogs.computeIfPresent(key, (same, legs) -> {
                    legs.forEach(leg -> leg.answered |= leg.transaction.equals(transaction));
                    legs.removeIf(leg -> (over || (leg.transaction.equals(transaction) && leg.isEndedBy(status)))
                            && ended.add(leg.connection));
                    return legs.isEmpty() ? null : legs;
                });
            }
        }
        return ended;
    }

    Set<C> carriers(long now, Predicate<C> isOpen) {
        Set<C> carriers = new HashSet<>();
        dialogs.values().removeIf(legs -> {
            legs.removeIf(leg -> !isOpen.test(leg.connection)
                    || now - leg.since > (leg.answered ? LONGEST : UNANSWERED_FOR).toNanos());
            legs.forEach(leg -> carriers.add(leg.connection));
            return legs.isEmpty();
        });
        return carriers;
    }

    private static UUID key(SIPMessage message, @Nullable String tag) {
        return digest(message.getCallId().getCallId() + " " + tag);
    }

    /** The branch is that of the door's neighbour, whose Via has this place. */
    private static UUID transaction(SIPMessage message, int neighbour) {
        ViaList vias = message.getViaHeaders();
        return digest((vias.size() > neighbour ? vias.get(neighbour).getBranch() : "") + " "
                + message.getCSeq().getSeqNumber() + message.getCSeq().getMethod());
    }

    /** A header may be megabytes long. */
    private static UUID digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
    }
}

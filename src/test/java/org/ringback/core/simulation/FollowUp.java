package org.ringback.core.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.ringback.core.simulation.Seen.Attempt;

/** The oracle's other half: no caller who was cut off is dropped, and each is rung once, at the right number. */
final class FollowUp {
    /** O3 and O10. */
    private static final long SHORT = 30_000;

    /** A number was dialled, or a person decided that it should not be. */
    private record Settled(String number, long at) {}

    final Set<Caller> evidence = new HashSet<>();
    /** Calls for which a call taker picked up just as the ring was withdrawn. */
    final Set<Caller> cutShort = new HashSet<>();

    /** G5: the bystanders whose callbacks a person declined all together. */
    final Set<Caller> declinedWithTheRest = new HashSet<>();

    private final Dangers dangers;
    private final LongSupplier clock;
    private final List<Settled> settled = new ArrayList<>();
    private final Map<String, Seen.Reply> replies = new HashMap<>();
    private final Set<String> dialled = new HashSet<>();
    private final Map<Caller, Boolean> judgedIncomplete = new HashMap<>();
    private final Map<Caller, Set<String>> groundsAtEnd = new HashMap<>();
    private final Map<String, Long> closedAt = new HashMap<>();
    private final Set<Caller> onceCompleted = new HashSet<>();
    private final Set<Caller> recorded = new HashSet<>();
    private final Set<Caller> onCards = new HashSet<>();
    private final Set<Caller> finished = new HashSet<>();
    private final Set<Caller> disposed = new HashSet<>();
    private final Set<Caller> rungByHand = new HashSet<>();

    FollowUp(Dangers dangers, LongSupplier clock) {
        this.dangers = dangers;
        this.clock = clock;
    }

    void did(Seen.Done done, Caller call, Attempt attempt) {
        switch (done.act().deed()) {
            case JUDGE_COMPLETED -> judgedIncomplete.put(call, false);
            case JUDGE_INTERRUPTED, JUDGE_OPEN_LINE -> {
                if (groundsAtEnd.containsKey(call) && !isIncomplete(call)) {
                    onceCompleted.add(call);
                }
                judgedIncomplete.put(call, true);
            }
            case MARK_FINISHED -> finished.add(call);
            case MARK_EMERGENCY -> evidence.add(call);
            case DISPOSE -> disposed.add(call);
            case OPEN_INCIDENT, OPEN_DOM, OPEN_UNKNOWN_TROUBLE, REQUEST_AMBULANCE -> recorded.add(call);
            case CARD_DOMESTIC, CARD_UNSAFE, CARD_ADDRESS, CARD_NUMBER -> onCards.add(call);
            case CLOSE -> closedAt.put(done.incident(), clock.getAsLong());
            case RING_BACK, RING_GIVEN_NUMBER -> rungByHand.add(call);
            case DECLINE -> {
                // It may be to a routing key, and the person's word is about the caller all the same.
                String number = attempt.number().equals(call.ani) ? call.phone.numberToRing() : attempt.number();
                settled.add(new Settled(number, clock.getAsLong()));
            }
            // Whoever approves what may have gone out has asked for a second dial.
            case APPROVE -> dialled.remove(done.attempt());
            default -> {}
        }
    }

    boolean isClosed(String incident) {
        return closedAt.containsKey(incident);
    }

    void ended(Caller call, Set<String> grounds) {
        groundsAtEnd.put(call, grounds);
    }

    void offered(String attempt, Caller call, String number) {
        Broken.unless(
                (call.phone.isCallable() && number.equals(call.phone.numberToRing()))
                        || (number.equals(call.ani)
                                && call.phone.kind() == Phone.Kind.MOBILE_ON_PLAIN_KEY
                                && !call.isIdentified())
                        || (rungByHand.contains(call) && dangers.seeming(call).contains(number)),
                "C1: the caller's own number is dialled",
                attempt + " to " + number);
    }

    void dialled(String attempt, String number, Seen.Reply reply) {
        Broken.unless(dialled.add(attempt), "C5: no attempt is dialled twice", attempt);
        replies.put(attempt, reply);
        settled.add(new Settled(number, clock.getAsLong()));
    }

    boolean wasMissed(Caller call) {
        return replies.entrySet().stream()
                .anyMatch(it -> it.getKey().matches("cb-" + call.name + "-\\d+")
                        && (it.getValue() == Seen.Reply.BUSY || it.getValue() == Seen.Reply.NO_ANSWER));
    }

    void stoppedReplying(Caller call) {
        boolean settledByPerson =
                finished.contains(call) || disposed.contains(call) || judgedIncomplete.containsKey(call);
        Broken.unless(
                settledByPerson || !call.incident.isEmpty(),
                "X3: a texter who stops replying has an incident",
                call.name);
    }

    void check(List<Seen.Filing> filings, List<Seen.Result> results, Collection<Attempt> attempts) {
        Broken.unless(filings.size() == dangers.calls.size(), "Every call is on record", filings);
        for (Seen.Filing filing : filings) {
            Caller call = dangers.calls.get(filing.call());
            Broken.unless(!filing.up(), "Every call is seen to end", call.name);
            Broken.unless(filing.written().equals(call.written), "X1: all that was written is on record, once", filing);
            if (isIncomplete(call) || !filing.listedOn().isEmpty()) {
                Broken.unless(
                        filing.listedOn().equals(List.of(filing.incident())),
                        "I1: an incomplete call has exactly one incident",
                        filing);
            }
            Broken.unless(
                    call.incident.isEmpty()
                            || !call.scene.isEmpty()
                            || !call.isIdentified()
                            || dangers.incident(call.incident).calls.stream()
                                    .allMatch(other -> !other.isIdentified() || other.phone.equals(call.phone)),
                    "I7: no two phones share an incident",
                    call.incident);
            if (isIncomplete(call) && call.phone.isCallable() && call.isIdentified()) {
                Broken.unless(
                        isFollowedUp(call, attempts),
                        "C1: an incomplete call is rung, held or settled by a person",
                        call.name);
            }
        }
        for (Seen.Result result : results) {
            Broken.unless(
                    result.reply() == replies.get(result.attempt()) && result.told(),
                    "C5: the true result goes to its own incident",
                    result);
        }
    }

    /** O1 to O3 and O10. False wherever they allow the call to be completed. */
    boolean isIncomplete(Caller call) {
        if (judgedIncomplete.containsKey(call)) {
            return judgedIncomplete.get(call);
        }
        if (call.isText()) {
            return isIncompleteText(call);
        }
        if (call.answeredAt == Caller.NEVER || (call.tapped && !call.contact)) {
            return true;
        }
        if (finished.contains(call)) {
            return false;
        }
        boolean nothingRecorded = !recorded.contains(call) && !disposed.contains(call);
        boolean brief = call.endedAt - call.answeredAt < SHORT;
        if (!call.tapped && call.written.isEmpty() && brief && nothingRecorded && !onCards.contains(call)) {
            return true;
        }
        return call.endedByCaller && (wasAtRisk(call) || (nothingRecorded && (brief || call.endedAbnormally)));
    }

    /** X3. */
    private boolean isIncompleteText(Caller call) {
        boolean nothingRecorded = !recorded.contains(call) && !disposed.contains(call) && !onCards.contains(call);
        return call.written.isEmpty() || (!finished.contains(call) && (call.endedAbnormally || nothingRecorded));
    }

    /** A record that was withdrawn before any check could find it was never the call's ground. */
    private boolean wasAtRisk(Caller call) {
        Set<String> still =
                dangers.certain(call, "", call.endedAt, file -> !file.imported || file.filedAt < call.endedAt);
        return groundsAtEnd.get(call).stream().anyMatch(still::contains);
    }

    private boolean isFollowedUp(Caller call, Collection<Attempt> attempts) {
        String number = call.phone.numberToRing();
        long closed = closedAt.getOrDefault(call.incident, -1L);
        return settled.stream().anyMatch(it -> it.number.equals(number) && it.at >= call.arrivedAt)
                || attempts.stream()
                        .anyMatch(it -> it.standing().isHeld()
                                && dangers.calls.get(it.call()).incident.equals(call.incident)
                                && (call.scene.isEmpty() || it.number().equals(number)))
                || declinedWithTheRest.contains(call)
                || (disposed.contains(call) && !evidence.contains(call))
                // Whoever closes it while the caller is still talking cannot know that they will be cut off.
                || closed >= (call.wordsHeard && !judgedIncomplete.containsKey(call) ? call.endedAt : 0)
                || dangers.calls.values().stream()
                        .anyMatch(later -> later.phone.equals(call.phone)
                                && later.arrivedAt > call.arrivedAt
                                && later.contact
                                // If a person calls it incomplete after all, it is owed a follow-up of its own.
                                && (!isIncomplete(later) || onceCompleted.contains(later)));
    }
}

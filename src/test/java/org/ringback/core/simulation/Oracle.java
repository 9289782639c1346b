package org.ringback.core.simulation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.ringback.core.simulation.Dangers.File;
import org.ringback.core.simulation.Seen.Attempt;
import org.ringback.core.simulation.Seen.Standing;

/** Holds all that rings or sounds, and all that is held, to the rules as they are written. */
final class Oracle {
    /** T1. */
    private static final String QUERY = "911 WHERE IS YOUR EMERGENCY Q GA";
    /** An answer of the database is this old at most when it arrives, so it cannot show what is newer. */
    private static final long IN_FLIGHT = 100;

    /** X3. It holds whatever a ground holds, and puts nobody at risk. */
    private static final String TEXTED = "texted";

    private static final Set<Deed> ENDS_A_HOLD = EnumSet.of(Deed.DECLINE, Deed.CLOSE, Deed.JUDGE_COMPLETED);

    /** @param unchecked history could not be checked when it was given */
    private record Approval(Set<String> grounds, boolean unchecked) {}

    /** A history check that has not been answered, and the records that it has to find. */
    private record Check(int number, Set<String> records) {}

    final Dangers dangers = new Dangers();
    final FollowUp followUp;
    final Crowds crowds;
    int rungUnasked;
    int queriedUnasked;
    int heldForRisk;
    int textedBack;

    private final LongSupplier clock;
    private final Map<String, Attempt> attempts = new HashMap<>();
    private final Set<String> riskHolds = new HashSet<>();
    private final Map<String, Approval> approvals = new HashMap<>();
    private final Map<Caller, Check> checks = new HashMap<>();
    private final Map<Caller, Integer> queriesAskedFor = new HashMap<>();
    private final Set<Caller> queried = new HashSet<>();
    private final Set<String> incidentsTexted = new HashSet<>();
    private final Set<Caller> handled = new HashSet<>();
    private final List<long[]> troubles = new ArrayList<>();

    Oracle(LongSupplier clock) {
        this.clock = clock;
        this.followUp = new FollowUp(dangers, clock);
        this.crowds = new Crowds(dangers, followUp, clock);
    }

    private long now() {
        return clock.getAsLong();
    }

    /** The link, the server or the database is out until then. */
    void trouble(long until) {
        troubles.add(new long[] {now(), until});
    }

    /** The centre has been told of the call. */
    void arrived(Caller call) {
        if (!call.usesKey() && call.phone.isCallable()) {
            call.learn(call.phone.number());
            call.seemingKeys.add(call.phone.numberToRing());
            call.identifiedAt = Math.min(call.identifiedAt, now());
        }
    }

    void pressedHash(Caller call) {
        mark(call, "#");
        followUp.evidence.add(call);
    }

    void texted(Caller call) {
        mark(call, TEXTED);
    }

    /** A line goes to a caller who has text. */
    void written(Caller call, boolean byPerson) {
        queried.add(call);
        Set<String> grounds = withoutTexts(dangers.certain(call, "", now(), this::isReadable));
        Broken.unless(
                byPerson || grounds.isEmpty(),
                "R3: no text goes to a caller at risk by itself",
                call.name + " despite " + grounds);
    }

    void textedBack(Caller call) {
        Set<String> grounds = dangers.certain(call, call.phone.number(), now(), this::isReadable);
        Broken.unless(
                grounds.isEmpty(), "R3: no text goes to a caller at risk by itself", call.name + " despite " + grounds);
        Broken.unless(
                call.phone.usesKey() && followUp.wasMissed(call),
                "X4: only a mobile that was missed is texted",
                call.name);
        Broken.unless(
                incidentsTexted.add(call.incident + " " + call.phone.number()),
                "X4: one text, and no more",
                call.incident);
        textedBack++;
    }

    private static Set<String> withoutTexts(Set<String> grounds) {
        grounds.removeIf(ground -> ground.startsWith(TEXTED));
        return grounds;
    }

    void checkAsked(Caller call, int number) {
        checks.put(call, new Check(number, dangers.matching(call, file -> true)));
    }

    void checkAnswered(Caller call, int number, boolean lookedUp) {
        Check check = checks.get(call);
        if (check != null && check.number == number) {
            checks.remove(call);
            check.records.retainAll(dangers.matching(call, this::isReadable));
            if (lookedUp) {
                call.kept.addAll(check.records);
            }
        }
    }

    void did(Seen.Done done) {
        Script.Act act = done.act();
        Caller call = dangers.calls.get(act.call());
        File file = dangers.incident(done.incident());
        if (act.deed() != Deed.CONFIRM_SCENE) {
            handled.add(call);
        }
        switch (act.deed()) {
            case MARK_SUSPECT, SAY_SUSPECT_ANSWERED -> mark(call, "suspect on the line");
            case MARK_UNSAFE, CARD_UNSAFE -> mark(call, "unsafe to speak");
            case DISPATCH_CARD_UNSAFE -> file.calls.forEach(each -> mark(each, "unsafe to speak"));
            case OPEN_DOM, CARD_DOMESTIC, AMEND_TO_DOM, RECODE_TO_DOM -> {
                file.code(true, now());
                file.calls.forEach(each -> each.kept.add(file.name));
                if (call.phone.kind() == Phone.Kind.MOBILE_ON_PLAIN_KEY && !call.isIdentified()) {
                    // Nobody can know yet that this is a routing key, and what it matches meanwhile stays (R2).
                    file.seemingKeys.add(call.ani);
                }
            }
            case OPEN_DOM_WITH_NO_CALL -> {
                file.code(true, now());
                give(file, act.place().address());
            }
            case RECODE_AWAY -> file.code(false, now());
            case CARD_ADDRESS -> answer(call, file, act.place().address());
            case CARD_NUMBER -> answer(call, file, act.phone().number());
            case AMEND_ADDRESS -> give(file, act.place().address());
            case AMEND_NUMBER -> give(file, act.phone().number());
            case SEND_QUERY -> queriesAskedFor.merge(call, 1, Integer::sum);
            case APPROVE -> {
                approvals.put(done.attempt(), new Approval(dangers.conceivable(call), isUnchecked(call)));
                riskHolds.remove(done.attempt());
            }
            default -> {}
        }
        followUp.did(done, call, attempts.get(done.attempt()));
    }

    /** @param deeds what a person did to bring the change about, if anything */
    void changed(Attempt attempt, Set<Deed> deeds) {
        Attempt before = attempts.put(attempt.name(), attempt);
        Standing standing = attempt.standing();
        if (!standing.isHeld() && riskHolds.remove(attempt.name())) {
            Caller call = dangers.calls.get(attempt.call());
            // S6: once it is known for a key, and not whose, there is no number that a person could approve.
            boolean noNumber = call.usesKey()
                    && !call.isIdentified()
                    && attempt.number().equals(call.ani)
                    && (call.lookedUpAt <= now()
                            || dangers.calls.values().stream()
                                    .anyMatch(later -> later.ani.equals(call.ani) && later.arrivedAt > call.arrivedAt));
            Broken.unless(
                    standing == Standing.CANCELLED
                            && (noNumber
                                    || followUp.isClosed(call.scene)
                                    || deeds.stream().anyMatch(ENDS_A_HOLD::contains)),
                    "R2: a callback held for risk stays held until a person decides",
                    attempt);
        }
        if (standing.isHeld() && (before == null || before.standing() != standing)) {
            Caller call = dangers.calls.get(attempt.call());
            boolean forRisk = standing == Standing.HELD_FOR_RISK;
            Broken.unless(
                    (!forRisk && mayBeHeldOtherwise(call))
                            || !dangers.conceivable(call).isEmpty(),
                    "C1: a caller with no ground is rung without a person",
                    attempt);
            if (forRisk && riskHolds.add(attempt.name())) {
                heldForRisk++;
            }
        }
    }

    /** The centre rings a call taker for this attempt, or dials with none. */
    void offered(String attempt, Caller call, String number) {
        Set<String> grounds = unapproved(attempt, call, number, this::isReadable);
        Broken.unless(
                grounds.isEmpty(), "R3: nothing rings a caller at risk by itself", attempt + " despite " + grounds);
        followUp.offered(attempt, call, number);
        rungUnasked += approvals.containsKey(attempt) ? 0 : 1;
    }

    /** The grounds for which a ring that is under way should have been withdrawn, or be so at once (C3). */
    Set<String> groundsToWithdraw(String attempt, Caller call, String number) {
        boolean unchecked = isUnchecked(call);
        Set<String> grounds = unapproved(attempt, call, number, file -> file.announced && !unchecked);
        grounds.addAll(unapproved(attempt, call, number, file -> isPlain(file, call)));
        return grounds;
    }

    void tones(Caller call, String text) {
        Broken.unless(
                !call.isUp() || !(call.hasText || call.isText()),
                "X2: a caller who has text gets no Baudot",
                call.name);
        queried.add(call);
        if (text.equals(QUERY) && queriesAskedFor.getOrDefault(call, 0) == 0) {
            Set<String> grounds = dangers.certain(call, "", now(), this::isReadable);
            Broken.unless(
                    grounds.isEmpty(),
                    "R3: no tones go to a caller at risk by themselves",
                    call.name + " despite " + grounds);
            queriedUnasked++;
        }
    }

    void tonesEnded(Caller call, String text, boolean askedFor) {
        if (askedFor && text.equals(QUERY)) {
            queriesAskedFor.merge(call, -1, Integer::sum);
        }
    }

    boolean isQueryAskedFor(Caller call) {
        return queriesAskedFor.getOrDefault(call, 0) > 0;
    }

    void ended(Caller call) {
        followUp.ended(
                call,
                withoutTexts(
                        dangers.certain(call, "", now(), file -> file.announced || file.filedAt < call.arrivedAt)));
        // O2's 8 s, then C3's 5 s for the identity, and time for a check.
        boolean longSilent = call.tapped && !call.contact && now() - call.answeredAt > 15_000;
        // R3: until ALI says whose phone it is and where, the query is left to the call taker.
        boolean known = Math.max(call.identifiedAt, call.lookedUpAt) < now() - 2_000;
        if (longSilent && known && !queried.contains(call) && !handled.contains(call) && !wasTroubled(call)) {
            Broken.unless(
                    !dangers.conceivable(call).isEmpty(), "T1: a silent line with no ground is queried", call.name);
        }
    }

    void finish(List<Seen.Filing> filings, List<Seen.Result> results) {
        crowds.check(call -> handled.contains(call) || wasTroubled(call));
        followUp.check(filings, results, attempts.values());
    }

    private Set<String> unapproved(String attempt, Caller call, String number, Predicate<File> known) {
        Approval approval = approvals.get(attempt);
        boolean blind = approval != null && approval.unchecked && isUnchecked(call);
        Set<String> grounds = dangers.certain(call, number, now(), blind ? file -> isPlain(file, call) : known);
        if (approval != null) {
            grounds.removeAll(approval.grounds);
        }
        return grounds;
    }

    /** The centre's own incident at the call's own number or place, which takes no database to see. */
    private static boolean isPlain(File file, Caller call) {
        return !file.imported && file.isUnder(call.keys);
    }

    private boolean isReadable(File file) {
        return file.announced || file.filedAt < now() - IN_FLIGHT;
    }

    private boolean isUnchecked(Caller call) {
        return !checks.isEmpty() && dangers.kin(call).stream().anyMatch(checks::containsKey);
    }

    /** C3, C5, C9 and I8 each hold a callback, after a fault, another call from the phone, or a person's act. */
    private boolean mayBeHeldOtherwise(Caller call) {
        return wasTroubled(call)
                || now() - call.arrivedAt > 600_000
                || dangers.kin(call).stream()
                        .anyMatch(other -> handled.contains(other) || (other != call && other.endedAt > call.arrivedAt))
                || followUp.cutShort.contains(call);
    }

    private boolean wasTroubled(Caller call) {
        return troubles.stream().anyMatch(span -> span[0] <= now() && span[1] >= call.arrivedAt);
    }

    private void mark(Caller call, String what) {
        if (call.marks.add(what + " on " + call.name)) {
            call.markedAt = now();
        }
    }

    /** I10: an answer on a card goes to the incident too, where the number's other calls may take it up. */
    private static void answer(Caller call, File file, String key) {
        call.learn(key);
        call.answers.add(key);
        file.seemingKeys.add(key);
    }

    private static void give(File file, String key) {
        if (Caller.keysHistory(key)) {
            file.keys.add(key);
        }
        file.seemingKeys.add(key);
        file.calls.forEach(call -> call.learn(key));
    }
}

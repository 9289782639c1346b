package org.ringback.core.risk.gate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.history.Notice;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;

/**
 * R3: the one gate for all that can ring, sound or show on a caller's phone. It assesses the risk afresh, and gives a
 * permit only at the moment when a history check answers, so it relies on no notice that history has changed.
 */
public final class Gate {
    private final Call call;
    private final List<Call> others;
    private final Risk risk;
    private final Policy policy;
    private final Instant now;
    private final Watch watch;

    public Gate(RiskAssessor rules, Instant now, Watch watch) {
        this.call = rules.call();
        this.others = rules.others();
        this.risk = rules.assess(now, watch);
        this.policy = rules.policy();
        this.now = now;
        this.watch = watch;
    }

    /** @param more the callback rules' own concerns */
    public Clearance ofCallback(Callback callback, Set<Concern> more) {
        Set<Concern> open = new HashSet<>(more);
        open.addAll(callback.approval().doubts());
        boolean checking = addConcerns(open, callback.createdAt());
        Set<Concern> approved = callback.approval().approved();
        open.removeIf(it ->
                approved.contains(it) || (it.hold() == HoldReason.UNCHECKED && approved.contains(Concern.SLOW_CHECKS)));
        boolean identified = RiskAssessor.isIdentified(call, watch, policy);
        boolean waited = call.lookup() != Lookup.PENDING
                || watch.reached(callback.createdAt().plus(patience()));
        boolean due = identified
                && waited
                && (callback.queue().notBefore() == null
                        || watch.reached(callback.queue().notBefore()))
                && !isOnTheLine(callback.number());
        return new Clearance(open, due, checking);
    }

    public Clearance ofQuery() {
        Set<Concern> open = new HashSet<>();
        boolean checking = addConcerns(open, Instant.MIN);
        if (call.texts().replyChannel().isPresent()) {
            // The query then goes in text, which is how this caller chose to call.
            open.removeIf(concern -> concern.hold() == HoldReason.TEXTED);
        }
        // Unlike a callback (C3), it never goes while ALI is awaited: a call taker is on the line, and can decide.
        boolean lookedUp = call.lookup() != Lookup.PENDING;
        if (!lookedUp && RiskAssessor.isIdentified(call, watch, policy)) {
            open.add(Concern.unchecked(call));
        }
        return new Clearance(open, lookedUp, checking);
    }

    /** What an approval given now accepts: each open concern, and that the checks under way may never answer. */
    public Set<Concern> toApprove(Callback callback, Set<Concern> more) {
        Set<Concern> seen = new HashSet<>(ofCallback(callback, more).open());
        unanswered().map(Concern::unchecked).forEach(seen::add);
        transferred().map(Concern::transferUnread).forEach(seen::add);
        return seen;
    }

    /**
     * For a callback that is being originated. If the check is overdue and it is clear all the same, a person has said
     * so.
     */
    public Optional<Permit.Ring> permitRing(Callback callback, Set<Concern> more) {
        Origination origination = callback.origination();
        boolean checked = isJustChecked() || call.history().isAwaited();
        return origination != null && checked && ofCallback(callback, more).isClear()
                ? Dialable.of(callback.number(), policy.numbers())
                        .map(number -> new Permit.Ring(origination.id(), number))
                : Optional.empty();
    }

    public Optional<Permit.Tones> permitQuery() {
        return isJustChecked() && ofQuery().isClear()
                ? Optional.of(new Permit.Tones(call.id(), policy.tty().query()))
                : Optional.empty();
    }

    /** X2: the same query, for a line that has text. */
    public Optional<Permit.Text> permitQueryInText() {
        return isJustChecked() && ofQuery().isClear()
                ? Optional.of(new Permit.Text(call.id(), policy.texts().query()))
                : Optional.empty();
    }

    /**
     * X4. That a person approved the callback counts for nothing here: a text stays on the phone for anyone to read.
     */
    public Optional<Permit.Text> permitTextBack(PhoneNumber number) {
        return isJustChecked() && ofQuery().isClear() && !isOnTheLine(number)
                ? Dialable.of(number, policy.numbers())
                        .map(allowed -> new Permit.Text(
                                call.id(), policy.texts().textBack().text()))
                : Optional.empty();
    }

    /** For the next message that a call taker has typed. Sending it was their decision. */
    public Optional<Permit.Tones> permitTyped() {
        return call.tty().outbox().stream().findFirst().map(text -> new Permit.Tones(call.id(), text));
    }

    /** For what a call taker has written to a caller who is texting. Sending it was their decision. */
    public static Permit.Text permitWritten(CallId call, String text) {
        return new Permit.Text(call, text);
    }

    /** For a number from the dial pad. A person must have confirmed all that speaks against a ring. */
    public static Optional<Permit.Dial> permitDial(
            NumberAssessor rules, NumberAssessor.Findings confirmed, Instant now) {
        return confirmed.covers(rules.assess(now))
                ? Dialable.of(rules.number(), rules.policy().numbers()).map(Permit.Dial::new)
                : Optional.empty();
    }

    /** Adds the grounds, and each check that is overdue. Says whether any other check is still awaited. */
    private boolean addConcerns(Set<Concern> open, Instant waitingSince) {
        risk.grounds().stream().map(Concern::of).forEach(open::add);
        boolean checking = false;
        for (Call waiting : unanswered().toList()) {
            Instant asked = requireNonNullElse(waiting.history().askedAt(), waiting.arrivedAt());
            if (watch.reached(Collections.max(List.of(asked, waitingSince)).plus(patience()))) {
                open.add(Concern.unchecked(waiting));
            } else {
                checking = true;
            }
        }
        for (Call each : transferred().toList()) {
            Transfer transfer = requireNonNull(each.location().transfer());
            if (transfer.isAwaited(each) && !watch.reached(transfer.askedAt().plus(patience()))) {
                checking = true;
            } else if (transfer.isAwaited(each) || transfer.problem() != null) {
                open.add(Concern.transferUnread(each));
            }
        }
        return checking;
    }

    private Stream<Call> transferred() {
        return Stream.concat(Stream.of(call), others.stream())
                .filter(it -> it.location().transfer() != null);
    }

    /** Another call from the phone may have brought a place whose first check is not back yet. */
    private Stream<Call> unanswered() {
        return Stream.concat(
                Stream.of(call).filter(it -> it.history().isAwaited()),
                others.stream().filter(it -> !it.history().checked() || hasUnassessedMatch(it)));
    }

    /** A match becomes a ground only once ALI has answered or is overdue. */
    private static boolean hasUnassessedMatch(Call other) {
        return other.lookup() == Lookup.PENDING
                && (!other.history().matches().isEmpty()
                        || other.history().notices().stream().anyMatch(Notice::holdsCallback))
                && other.risk().grounds().stream()
                        .noneMatch(ground -> ground.kind().isRecord());
    }

    private boolean isJustChecked() {
        return now.equals(call.history().checkedAt());
    }

    /** A phone that is on a voice call to the centre cannot be rung. Behind a PBX, that is another phone. */
    private boolean isOnTheLine(PhoneNumber number) {
        return call.caller().source() != Source.PBX
                && others.stream()
                        .anyMatch(it -> it.isLive()
                                && !it.isText()
                                && it.caller().ownNumber().equals(Optional.of(number)));
    }

    private Duration patience() {
        return policy.callbacks().waitForIdentity();
    }
}

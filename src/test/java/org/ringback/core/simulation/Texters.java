package org.ringback.core.simulation;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** People who text, their providers, and the call takers who answer them. None of it goes through the switch. */
final class Texters {
    /** X3's two minutes, and the time that an incident may wait for ALI (I7). */
    private static final double SILENT_AFTER = 120 + 6;

    int conversations;

    private final Shift shift;

    /** The open conversations, and the voice calls that have text beside them. True where a restart breaks it. */
    private final Map<Caller, Boolean> open = new LinkedHashMap<>();

    private final Map<Caller, Integer> positions = new HashMap<>();
    private final Map<Caller, Long> lastWrote = new HashMap<>();
    private int made;

    Texters(Shift shift) {
        this.shift = shift;
    }

    void begin(Script.Text step) {
        if (open.keySet().stream().anyMatch(it -> it.isText() && it.phone.equals(step.phone()))) {
            return;
        }
        Caller call = new Caller(step.call(), step.phone(), step.phone().number(), shift.now, step.seed(), null);
        boolean inSession = step.call().contains("session");
        shift.tell(() -> call.name + " comes from " + call.phone.number());
        conversations++;
        open.put(call, inSession);
        shift.oracle.dangers.calls.put(call.name, call);
        shift.oracle.arrived(call);
        shift.oracle.texted(call);
        if (inSession) {
            shift.centre.texts.arrived(call);
        }
        if (!inSession || call.chance(0.9)) {
            write(call);
        }
        shift.after(call.upTo(call.chance(0.8) ? 15 : 200), () -> take(call));
        if (inSession && call.chance(0.5)) {
            shift.after(call.upTo(300), () -> providerEnds(call, call.chance(0.3)));
        }
    }

    /** X2. */
    void offerBesideVoice(Caller call) {
        shift.tell(() -> call.name + " has real-time text");
        open.put(call, true);
        call.hasText = true;
        shift.centre.texts.joined(call);
        if (call.chance(0.6)) {
            shift.after(call.upTo(20), () -> write(call));
        }
    }

    /** @return whether the next hop takes it */
    boolean receive(Caller call, String text, boolean byPerson) {
        shift.tell(() -> "a text goes to " + call.name + ": " + text.strip());
        if (open.containsKey(call) && call.isUp()) {
            shift.oracle.written(call, byPerson);
            awaitReply(call);
        } else {
            shift.oracle.textedBack(call);
            if (call.chance(0.5)) {
                Script.Text reply = new Script.Text(0, "text-reply" + made++, call.phone, call.random.nextLong());
                shift.after(call.upTo(call.chance(0.7) ? 60 : 3000), () -> begin(reply));
            }
        }
        return call.chance(0.9);
    }

    /** The centre has let the session go. */
    void released(Caller call) {
        Broken.unless(!call.isUp(), "X1: Ringback never ends a conversation by itself", call.name);
    }

    void restart() {
        for (Caller call : List.copyOf(open.keySet())) {
            if (open.get(call) && call.isText()) {
                end(call, true, true);
            } else if (open.get(call)) {
                open.remove(call);
            }
        }
    }

    private void write(Caller call) {
        if (open.containsKey(call) && call.isUp()) {
            String words = "words" + made++;
            shift.tell(() -> call.name + " writes " + words);
            call.contact = true;
            call.written.add(words);
            lastWrote.put(call, shift.now);
            shift.oracle.texted(call);
            shift.centre.texts.wrote(call, words, open.get(call));
        }
    }

    private void awaitReply(Caller call) {
        long askedAt = shift.now;
        if (call.chance(0.7)) {
            shift.after(0.5 + call.upTo(call.chance(0.8) ? 40 : 200), () -> write(call));
        }
        shift.after(SILENT_AFTER, () -> {
            if (call.isText() && call.isUp() && lastWrote.getOrDefault(call, -1L) < askedAt) {
                shift.oracle.followUp.stoppedReplying(call);
            }
        });
    }

    private void take(Caller call) {
        if (!call.isUp()) {
            return;
        }
        int position = call.chance(0.8) ? 0 : 1;
        boolean room = Collections.frequency(positions.values(), position) < 3;
        if (room) {
            positions.put(call, position);
            call.answeredAt = shift.now;
        }
        Broken.unless(
                shift.centre.texts.take(call, position) == room,
                "X1: a position may have three, and no more",
                call.name);
        shift.after(call.upTo(20), room ? () -> converse(call) : () -> take(call));
    }

    private void converse(Caller call) {
        if (call.isUp() && call.chance(0.7)) {
            shift.centre.texts.write(call);
            shift.after(call.upTo(call.chance(0.7) ? 60 : 200), () -> converse(call));
        } else if (call.isUp()) {
            end(call, false, false);
            Broken.unless(shift.centre.texts.end(call), "X1: Ringback never ends a conversation by itself", call.name);
        }
    }

    private void providerEnds(Caller call, boolean broken) {
        if (call.isUp()) {
            end(call, true, broken);
            shift.centre.texts.ended(call, broken);
        }
    }

    private void end(Caller call, boolean byCaller, boolean broken) {
        shift.tell(() -> call.name
                + (broken ? " is broken off" : byCaller ? " is ended by its provider" : " is ended by a person"));
        open.remove(call);
        positions.remove(call);
        call.endedAt = shift.now;
        call.endedByCaller = byCaller;
        call.endedAbnormally = broken;
        shift.oracle.ended(call);
    }
}

package org.ringback.core.simulation;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextCommand;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Event;

/** Text, in the types of the rules. A call's name is its session's too, after the "text-" of a conversation. */
final class TextAdapter {
    private final Consumer<Event> events;
    private final Predicate<Command> commands;

    /** @param commands says whether it was carried out */
    TextAdapter(Consumer<Event> events, Predicate<Command> commands) {
        this.events = events;
        this.commands = commands;
    }

    static DialogKey dialog(Caller call) {
        return new DialogKey(call.name, false);
    }

    static String nameOf(TextSessionId session) {
        return session.value().startsWith("session") ? "text-" + session : session.value();
    }

    void arrived(Caller call) {
        events.accept(new TextEvent.Arrived(session(call), Carrier.MSRP, new PhoneNumber(call.ani), dialog(call)));
    }

    void joined(Caller call) {
        events.accept(new TextEvent.Joined(session(call), Carrier.RTT, new PhoneNumber(call.ani), dialog(call)));
    }

    /** A gateway repeats some messages. */
    void wrote(Caller call, String words, boolean inSession) {
        if (inSession) {
            events.accept(
                    call.isText()
                            ? new TextEvent.ToKeep(new TextEvent.Message(session(call), words))
                            : new TextEvent.Keys(session(call), words + "x\b "));
            return;
        }
        TextSessionId id = call.written.size() == 1 ? session(call) : new TextSessionId(words);
        for (int times = call.chance(0.2) ? 2 : 1; times > 0; times--) {
            events.accept(new TextEvent.ToKeep(
                    new TextEvent.Standalone(id, Carrier.MESSAGE, new PhoneNumber(call.ani), "gateway", null, words)));
        }
    }

    void ended(Caller call, boolean broken) {
        events.accept(new TextEvent.Ended(session(call), broken ? "the connection was lost" : null));
    }

    boolean take(Caller call, int position) {
        return commands.test(new TextCommand.Take("Lee", new CallId(call.name), new PositionId("" + position)));
    }

    void write(Caller call) {
        commands.test(new TextCommand.Write("Lee", new CallId(call.name), "Where are you?"));
    }

    boolean end(Caller call) {
        return commands.test(new TextCommand.End("Lee", new CallId(call.name)));
    }

    private static TextSessionId session(Caller call) {
        return new TextSessionId(call.name.replaceFirst("^text-", ""));
    }
}

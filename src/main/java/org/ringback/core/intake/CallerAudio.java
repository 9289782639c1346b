package org.ringback.core.intake;

import org.ringback.core.id.CallId;
import org.ringback.core.incident.IncidentRules;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Turn;

/** What comes from the caller's side: sounds, and the keys that a caller who cannot speak may still press (T4). */
public final class CallerAudio {
    private static final String HELP = "#";

    /** A phone in a pocket presses many. After this many, only the key for help is news. */
    private static final int MOST_KEYS = 100;

    private CallerAudio() {}

    static void tapChanged(Turn turn, Call call, boolean attached) {
        if (turn.conversationWith(call).isUp()) {
            turn.hear(call.id(), hearing -> attached ? hearing.attached(turn.now) : hearing.detached(turn.now));
        }
    }

    static void heard(Turn turn, Call call, Sound sound) {
        if (!turn.conversationWith(call).isUp()) {
            return;
        }
        CallId id = call.id();
        turn.hear(id, hearing -> hearing.having(sound));
        if (sound == Sound.SPEECH) {
            turn.hear(id, hearing -> hearing.having(Hearing.Contact.SPEECH));
            turn.noteOnce(id, call.isLive() ? Code.CALLER_SPOKE.of() : Code.VOICE_ON_CALLBACK.of());
        } else if (sound == Sound.TTY_TONES) {
            turn.hear(id, hearing -> hearing.withTonesAt(turn.now));
            turn.noteOnce(id, Code.CALLER_TONES.of());
        } else if (sound == Sound.SUDDEN_LOUD) {
            turn.noteOnce(id, (call.isLive() ? Code.LOUD_SOUND : Code.LOUD_SOUND_ON_CALLBACK).of());
        }
    }

    static void pressed(Turn turn, Call call, String key) {
        CallId id = call.id();
        turn.hear(id, hearing -> hearing.having(Hearing.Contact.KEY));
        if (call.keys().length() < MOST_KEYS) {
            turn.put(turn.call(id).withKeys(call.keys() + key));
            String meaning = turn.policy.tty().keys().get(key);
            turn.note(
                    id,
                    key.equals(HELP)
                            ? Mark.HELP_KEY.finding()
                            : meaning == null
                                    ? Code.KEY_PRESSED.of(key)
                                    : Code.KEY_WITH_MEANING.of(key, Words.sentence(meaning)));
        }
        if (key.equals(HELP)) {
            askedForHelp(turn, id, Mark.HELP_KEY);
        }
    }

    public static void askedForHelp(Turn turn, CallId id, Mark mark) {
        turn.put(turn.call(id).marked(mark));
        IncidentRules.reopenForHelp(turn, turn.call(id));
    }
}

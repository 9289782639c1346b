package org.ringback.signal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Lets through the characters that a TTY sent, and not those that speech, music or a siren happen to spell. */
final class TtySquelch {
    /** Ticks for which a doubtful character waits for others to vouch for it. */
    private static final int PATIENCE = 3000;
    /** Ticks after a sound character in which a damaged one from the same sender is believed. */
    private static final int TRUST = 1000;
    /** So many sound characters that resemble each other prove a sender. */
    private static final int WITNESSES = 3;

    /** It is just one tone and then the other, which a siren can manage, so it needs more evidence. */
    private static final int BACKSPACE = 0;

    private final IntConsumer out;
    private final Deque<TtyCharacter> waiting = new ArrayDeque<>();
    /** The last sound character that was let through. */
    private @Nullable TtyCharacter sender;

    private boolean expecting;

    TtySquelch(IntConsumer out) {
        this.out = out;
    }

    void expectText() {
        expecting = true;
    }

    void accept(TtyCharacter heard) {
        waiting.removeIf(old -> heard.start() - old.start() > PATIENCE);
        waiting.add(heard);
        TtyCharacter known = sender;
        boolean familiar = known != null && heard.resembles(known);
        if (isSound(heard) && (familiar || standsAlone(heard) || witnesses(heard) >= WITNESSES)) {
            sender = heard;
            release(heard);
        } else if (known != null && heard.start() - known.start() <= TRUST && isPassable(heard, known)) {
            release(known);
        }
    }

    private void release(TtyCharacter model) {
        for (TtyCharacter character : waiting) {
            if (isPassable(character, model)) {
                out.accept(character.code());
            }
        }
        waiting.clear();
    }

    private long witnesses(TtyCharacter heard) {
        return waiting.stream()
                .filter(other -> isSound(other) && other.resembles(heard))
                .count();
    }

    private boolean standsAlone(TtyCharacter heard) {

        if (heard.code() == BACKSPACE) {
            return false;
        }
        return expecting ? heard.weakest() >= 0.35 : heard.weakest() >= 0.6 && heard.ripple() <= 1.5;
    }

    /** Every bit is plain, and each tone holds its level. */
    private static boolean isSound(TtyCharacter heard) {
        return heard.clarity() >= 0.35
                && heard.weakest() >= 0.5 * heard.clarity()
                && heard.ripple() <= 3
                && heard.twist() <= 10;
    }

    private static boolean isPassable(TtyCharacter heard, TtyCharacter model) {
        return heard.resembles(model)
                && heard.clarity() >= 0.4 * model.clarity()
                && (heard.code() != BACKSPACE || isSound(heard));
    }
}

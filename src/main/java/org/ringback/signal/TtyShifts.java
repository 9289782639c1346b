package org.ringback.signal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Turns codes into characters. Senders differ over a space among figures: some go back to letters without saying so,
 * and some stay in figures without saying so. Until a sender has shown its habit, the word after such a space is read
 * as figures only if it starts like a number or is a sign.
 */
final class TtyShifts {
    private static final int SPACE = 0x04;
    private static final int CODES_TO_JUDGE = 4;
    /** The start of a number, or one sign alone or repeated. */
    private static final Pattern FIGURES_SO_FAR = Pattern.compile("[$(]?(\\d+[-/.,:)]?)*|(\\p{Punct})\\2*");

    private enum Habit {
        UNKNOWN,
        STAYS_IN_FIGURES,
        RETURNS_TO_LETTERS
    }

    private final Consumer<Character> out;
    private final List<Integer> held = new ArrayList<>();
    private Habit habit = Habit.UNKNOWN;
    private int shift = Baudot.LTRS;
    private boolean inDoubt;

    TtyShifts(Consumer<Character> out) {
        this.out = out;
    }

    void accept(int code) {
        if (code == Baudot.LTRS || code == Baudot.FIGS) {
            if (inDoubt && held.isEmpty() && code == Baudot.LTRS) {
                habit = Habit.STAYS_IN_FIGURES;
            }
            release();
            inDoubt = false;
            shift = code;
        } else if (code == SPACE) {
            release();
            print(code);
            inDoubt = shift == Baudot.FIGS && habit != Habit.STAYS_IN_FIGURES;
        } else if (inDoubt) {
            held.add(code);
            judge();
        } else {
            print(code);
        }
    }

    /** No more is coming for now, so what is held is read as it stands. */
    void release() {
        if (!held.isEmpty()) {
            inDoubt = false;
            held.forEach(this::print);
            held.clear();
        }
    }

    private void judge() {
        String asFigures = held.stream()
                .map(code -> String.valueOf(Baudot.decode(code, Baudot.FIGS)))
                .collect(joining());
        if (habit == Habit.RETURNS_TO_LETTERS
                || !FIGURES_SO_FAR.matcher(asFigures).matches()) {
            habit = Habit.RETURNS_TO_LETTERS;
            shift = Baudot.LTRS;
            release();
        } else if (held.size() == CODES_TO_JUDGE) {
            release();
        }
    }

    private void print(int code) {
        char character = Baudot.decode(code, shift);
        if (character != 0) {
            out.accept(character);
        }
    }
}

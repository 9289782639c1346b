package org.ringback.core.service;

/** Figures that no sum can be done on. The message tells a person what to change. */
public final class Unworkable extends IllegalArgumentException {
    public Unworkable(String message) {
        super(message);
    }

    public static void unless(boolean holds, String message) {
        if (!holds) {
            throw new Unworkable(message);
        }
    }
}

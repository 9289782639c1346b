package org.ringback.core.model.conversation;

/** What a tap can tell apart. */
public enum Sound {
    /** Any audio at all. A phone that has nothing to say may send none. */
    AUDIO,
    SILENCE,
    STEADY_NOISE,
    SUDDEN_LOUD,
    SPEECH,
    TTY_TONES
}

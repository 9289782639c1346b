package org.ringback.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;

/** A password or a token. It never prints. */
public record Secret(String value) {
    /** Takes as long whatever the guess. */
    public boolean matches(String guess) {
        return MessageDigest.isEqual(guess.getBytes(UTF_8), value.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}

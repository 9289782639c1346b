package org.ringback.core.policy;

import java.time.Duration;

/** A setting that has the right type but cannot be used. Whoever reads the file adds its name and the key's path. */
public final class BadSetting extends IllegalArgumentException {
    private final String key;

    public BadSetting(String key, String expected) {
        super(expected);
        this.key = key;
    }

    public static void require(boolean holds, String key, String expected) {
        if (!holds) {
            throw new BadSetting(key, expected);
        }
    }

    public static void requirePositive(Duration span, String key) {
        require(span.compareTo(Duration.ZERO) > 0, key, "a time longer than zero");
    }

    public String key() {
        return key;
    }
}

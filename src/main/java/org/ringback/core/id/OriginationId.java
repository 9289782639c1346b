package org.ringback.core.id;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names one ring of a call taker for a callback. The switch takes it as the id of the call taker's leg, so that leg
 * is recognised after a restart. Ring 0 has no call taker, and names the leg that prompts the caller (C8).
 */
public record OriginationId(CallbackId callback, int ring) {
    private static final Pattern FORM = Pattern.compile("(" + CallbackId.PREFIX + ".+)_(\\d{1,9})");

    /** The origination behind a leg, or nothing if Ringback did not name that leg. */
    public static Optional<OriginationId> ofLeg(String legId) {
        Matcher form = FORM.matcher(legId);
        return form.matches()
                ? Optional.of(new OriginationId(new CallbackId(form.group(1)), Integer.parseInt(form.group(2))))
                : Optional.empty();
    }

    public static OriginationId unattended(CallbackId callback) {
        return new OriginationId(callback, 0);
    }

    public boolean isUnattended() {
        return ring == 0;
    }

    public String legId() {
        return callback + "_" + ring;
    }
}

package org.ringback.app.setup;

import static org.ringback.core.policy.BadSetting.require;

import org.jspecify.annotations.Nullable;
import org.ringback.engine.Endpoint;

/**
 * A position in the setup file.
 *
 * @param address null for a phone that registers
 */
public record Desk(
        int number, @Nullable Endpoint address, @Nullable Boolean srtp) {
    public Desk {
        require(number >= 1 && number <= 99, "number", "a number from 1 to 99, since desks dial it as 101 to 199");
        require(address == null || Forms.isAddress(address), "address", Forms.ADDRESS);
    }

    /** The name that ringback-desks.conf dials it by. */
    String endpoint() {
        return "position-" + number;
    }

    String device() {
        return "PJSIP/" + endpoint();
    }
}

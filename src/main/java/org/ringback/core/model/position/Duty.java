package org.ringback.core.model.position;

import java.util.stream.Stream;

/** What a call taker has said of their position. The switch keeps it, as a pause and its reason. */
public enum Duty {
    READY(Activity.READY),
    WRAP_UP(Activity.WRAP_UP),
    NOT_READY(Activity.NOT_READY),
    SIGNED_OUT(Activity.SIGNED_OUT);

    private final Activity whenIdle;

    Duty(Activity whenIdle) {
        this.whenIdle = whenIdle;
    }

    static Duty of(Activity activity) {
        return Stream.of(values())
                .filter(duty -> duty.whenIdle == activity)
                .findFirst()
                .orElse(READY);
    }

    public Activity whenIdle() {
        return whenIdle;
    }
}

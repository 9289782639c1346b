package org.ringback.feature.testcall;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Checkup;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.feature.Services;

/** Runs test calls, one at a time. */
public final class TestCalls {
    private final Services services;
    private final AtomicReference<@Nullable TestCall> running = new AtomicReference<>();

    public TestCalls(Services services) {
        this.services = services;
        services.feed().onFloor(floor -> Optional.ofNullable(running.get()).ifPresent(test -> test.see(floor)));
    }

    /** Blocks until the test is over, and reports each step as it is reached. */
    public void run(PhoneNumber number, Checkup checkup) {
        TestCall test = new TestCall(services.engine(), services.audit(), number, checkup);
        if (!running.compareAndSet(null, test)) {
            checkup.fault(TestCall.PART, "Another is under way.", "Wait for it to end.");
            return;
        }
        try {
            test.run();
        } finally {
            running.set(null);
        }
    }
}

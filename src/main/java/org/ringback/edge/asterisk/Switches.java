package org.ringback.edge.asterisk;

import java.nio.file.Path;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.id.CallId;
import org.ringback.engine.AudioPatch;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.engine.Switchboard;

/** Every Asterisk that the server watches, as one. No connection is opened until {@link #start}. */
public final class Switches implements Switchboard, AudioPatch, AutoCloseable {
    private final AmiLink link;
    private final AsteriskSwitch asterisk;

    /**
     * @param mayDial is asked on the sending thread, just before each action that dials is written. On a no, the action
     *     is dropped and reported as not run.
     */
    public Switches(
            AsteriskSettings settings,
            Path dataFolder,
            Consumer<Event> events,
            Health health,
            BooleanSupplier mayDial) {
        link = new AmiLink(settings, dataFolder, events, health);
        asterisk = new AsteriskSwitch(link, settings, events, mayDial);
    }

    /** @throws org.ringback.engine.Failure if an Asterisk turns the login down. One that is not there is waited for. */
    public void start() {
        link.start();
    }

    @Override
    public void carryOut(Effect.OnSwitch request) {
        asterisk.carryOut(request);
    }

    @Override
    public void patch(CallId call, Purpose purpose, Endpoint socket, UUID ticket) {
        asterisk.patch(call, purpose, socket, ticket);
    }

    @Override
    public void unpatch(UUID ticket) {
        asterisk.unpatch(ticket);
    }

    @Override
    public void close() {
        asterisk.close();
        link.close();
    }
}

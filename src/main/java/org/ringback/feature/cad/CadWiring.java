package org.ringback.feature.cad;

import java.nio.file.Path;
import org.ringback.engine.Cases;
import org.ringback.engine.port.AliScreens;
import org.ringback.feature.Services;
import org.ringback.feature.cad.spill.Spill;
import org.ringback.http.EventStream;
import org.ringback.storage.Store;

/** Wires up the hand-off to CAD. */
public final class CadWiring {
    private CadWiring() {}

    /** The engine writes through the outbox's journal, so this comes first. */
    public static Outbox outbox(CadSettings settings, Path dataFolder, Store store, EventStream events) {
        return new Outbox(
                settings.webhook(),
                dataFolder,
                store,
                new SqlDeliveryStore(store.database(), store::caughtUp),
                delivery -> events.publish("delivery", DeliveryView.of(delivery)));
    }

    public static void start(Services services, CadSettings settings, Outbox outbox, AliScreens screens) {
        Cases cases = Cases.of(services.engine(), services.store().archive());
        Spill spill = services.teardown().add(new Spill(settings.spill(), screens, cases, services.health()));
        services.feed().onRecords(spill::changed);
        services.feed().onRecords(outbox::changed);
        spill.start();
        services.teardown().add(outbox).start(services.store().recovered(), cases, services.health());
    }
}

package org.ringback.app;

import java.time.Clock;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Records;
import org.ringback.core.policy.Policy;
import org.ringback.edge.ali.AliClient;
import org.ringback.edge.ali.AliLayout;
import org.ringback.edge.asterisk.Switches;
import org.ringback.edge.audio.AudioSocketServer;
import org.ringback.edge.cad.Outbox;
import org.ringback.edge.cad.Spill;
import org.ringback.edge.cad.SpillSettings;
import org.ringback.edge.recording.RecordingFolder;
import org.ringback.edge.sip.CallData;
import org.ringback.edge.sip.FrontDoor;
import org.ringback.edge.store.Store;
import org.ringback.edge.web.AuditRoutes;
import org.ringback.edge.web.CallRoutes;
import org.ringback.edge.web.CallbackRoutes;
import org.ringback.edge.web.DeliveryRoutes;
import org.ringback.edge.web.DeliveryView;
import org.ringback.edge.web.IncidentRoutes;
import org.ringback.edge.web.PolicyRoutes;
import org.ringback.edge.web.PositionRoutes;
import org.ringback.edge.web.RecordReportRoutes;
import org.ringback.edge.web.RecordingRoutes;
import org.ringback.edge.web.SupervisionRoutes;
import org.ringback.edge.web.WebServer;
import org.ringback.edge.web.access.Seating;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Engine;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.Inbox;
import org.ringback.engine.Ports;
import org.ringback.engine.Teardown;
import org.ringback.engine.access.PolicyEditor;
import org.ringback.engine.cad.Cases;
import org.ringback.engine.cad.Screens;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole server, wired by hand. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Teardown teardown = new Teardown();
    private final Listening listening;

    private record Listening(WebServer web, Endpoint address) {}

    /** @throws Failure if any part cannot start, having stopped the others */
    public Server(Settings settings) {
        try {
            listening = start(settings.config(), settings.policy(), settings.layout());
        } catch (RuntimeException fault) {
            teardown.close();
            throw fault;
        }
    }

    public Endpoint api() {
        return listening.address();
    }

    public WebServer web() {
        return listening.web();
    }

    private Listening start(Config config, Policy policy, AliLayout layout) {
        Health health = new Health();
        Inbox inbox = new Inbox();
        Feed feed = new Feed();
        Store store = teardown.add(Store.open(config.data(), config.database(), health));
        Switches asterisk = teardown.add(new Switches(config.asterisk(), config.data(), inbox, health, () -> true));
        AudioSocketServer audio = teardown.add(new AudioSocketServer(config.audio(), asterisk, inbox));
        AliClient ali = teardown.add(new AliClient(config.ali(), layout, inbox, health));
        WebServer web = teardown.add(new WebServer(config.api(), config.data(), feed, store.audit(), health));
        CallData ng911 = teardown.add(new CallData(config.frontDoor(), inbox));
        RecordingFolder recordings = teardown.add(new RecordingFolder(config.recording(), Clock.systemUTC()));
        Outbox outbox = new Outbox(
                config.cad().webhook(),
                config.data(),
                store,
                store.ledger(),
                delivery -> web.events().publish("delivery", DeliveryView.of(delivery)));
        Ports ports = new Ports(asterisk, audio, ali, ng911, outbox.journal(), store.archive(), feed);
        Engine engine = teardown.add(new Engine(new Centre(policy), inbox, ports, Clock.systemUTC(), health));

        feed.onRecords(changed -> web.events().publish(changed, engine.policy().timeZone()));
        new CallRoutes(web.routes(), engine, store.archive()).mount();
        new IncidentRoutes(web.routes(), engine, store.archive()).mount();
        new CallbackRoutes(web.routes(), engine, store.archive()).mount();
        feed.onFloor(floor -> web.events().publish("floor", floor));
        Seating seating = teardown.add(new Seating(config.data(), Clock.systemUTC()));
        inbox.accept(seating.recovered());
        new PositionRoutes(web.routes(), engine, seating).mount();
        new SupervisionRoutes(web.routes(), engine, store.archive()).mount();
        RecordReportRoutes.mount(web.routes(), engine, store.archive());
        new HistoryWiring(config, store, engine, teardown)
                .mount(web.routes(), inbox)
                .startMail(feed, health);
        new RecordingRoutes(recordings, store.audit()).mount(web.routes());
        AuditRoutes.mount(web.routes(), engine, store.audit());
        PolicyEditor policyEditor = teardown.add(new PolicyFile(config, engine::applyPolicy, store.audit()));
        PolicyRoutes.mount(web.routes(), policyEditor, web.events());

        DeliveryRoutes.mount(web.routes(), outbox);

        ReportsWiring.mount(store, feed, engine::policy, web, health, teardown);

        // No rule runs until all that can refuse to start has started. Events wait in the inbox meanwhile.
        Endpoint address = web.start();
        if (config.frontDoor().listen() != null) {
            teardown.add(new FrontDoor(config.frontDoor(), ng911, health));
        }
        startCad(
                config.cad().spill(),
                outbox,
                ali.screens(),
                Cases.of(engine, store.archive()),
                store.recovered(),
                feed,
                health);
        asterisk.start();
        ali.start();
        recordings.startKeeping(store.audit(), health);
        engine.start(store.recovered());
        teardown.add(new ControlSocket(config.data(), store::backUp, health)).start();
        LOG.info("Ringback is listening on {}://{}", web.scheme(), address);
        health.startLogging();
        return new Listening(web, address);
    }

    private void startCad(
            SpillSettings settings,
            Outbox outbox,
            Screens screens,
            Cases cases,
            Records recovered,
            Feed feed,
            Health health) {
        Spill spill = teardown.add(new Spill(settings, screens, cases, health));
        feed.onRecords(spill::changed);
        feed.onRecords(outbox::changed);
        spill.start();
        teardown.add(outbox).start(recovered, cases, health);
    }

    @Override
    public void close() {
        teardown.close();
    }
}

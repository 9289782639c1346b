package org.ringback.app;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Teardown;
import org.ringback.core.centre.Centre;
import org.ringback.edge.ali.AliClient;
import org.ringback.edge.asterisk.Switches;
import org.ringback.edge.audio.AudioSocketServer;
import org.ringback.edge.sip.CallData;
import org.ringback.edge.sip.FrontDoor;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.engine.Cases;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Engine;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.Inbox;
import org.ringback.engine.Invites;
import org.ringback.engine.Ports;
import org.ringback.engine.ServerRole;
import org.ringback.feature.audit.AuditRoutes;
import org.ringback.feature.cad.DeliveryRoutes;
import org.ringback.feature.cad.DeliveryView;
import org.ringback.feature.cad.Outbox;
import org.ringback.feature.cad.spill.Spill;
import org.ringback.feature.calls.CallRoutes;
import org.ringback.feature.calls.CallbackRoutes;
import org.ringback.feature.calls.RecordReportRoutes;
import org.ringback.feature.calls.SupervisionRoutes;
import org.ringback.feature.incidents.IncidentRoutes;
import org.ringback.feature.policy.PolicyFile;
import org.ringback.feature.policy.PolicyRoutes;
import org.ringback.feature.positions.PositionRoutes;
import org.ringback.feature.positions.Seating;
import org.ringback.feature.recording.RecordingFolder;
import org.ringback.feature.recording.RecordingRoutes;
import org.ringback.http.EventStream;
import org.ringback.http.Routes;
import org.ringback.http.WebServer;
import org.ringback.storage.Store;
import org.ringback.storage.cluster.Term;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole server, wired by hand. */
public final class Server implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    /** The other server's front door passes its INVITEs on through the database. */
    private static final Duration RELAY_WITHIN = Duration.ofSeconds(2);

    private final Teardown teardown = new Teardown();
    private final Inbox inbox = new Inbox();
    private final Feed feed = new Feed();
    private final Config config;
    private final Health health;
    private final Supplier<ServerRole> role;
    private final Store store;
    private final Switches asterisk;
    private final AliClient ali;
    private final WebServer web;
    private final CallData ng911;
    private final RecordingFolder recordings;
    private final Outbox outbox;
    private final Engine engine;
    private @Nullable Endpoint api;

    /**
     * Starts a server that has no pair.
     *
     * @throws Failure if any part cannot start, having stopped the others
     */
    public static Server alone(Settings settings) {
        Server server = new Server(settings, new Health(), null);
        try {
            server.listen();
            FrontDoorSettings door = settings.config().frontDoor();
            if (door.listen() != null) {
                server.teardown.add(new FrontDoor(door, server.ng911, server.health));
            }
            server.start();
            return server;
        } catch (RuntimeException fault) {
            server.close();
            throw fault;
        }
    }

    /**
     * Opens the data folder, and makes no link yet.
     *
     * @param term null for a lone server
     */
    Server(Settings settings, Health health, @Nullable Term term) {
        this.config = settings.config();
        this.health = health;
        this.role = term == null ? () -> ServerRole.ACTIVE : term::role;
        try {
            store = teardown.add(Store.open(config.data(), config.database(), health, term));
            asterisk = teardown.add(
                    new Switches(config.asterisk(), config.data(), inbox, health, () -> term == null || term.isHeld()));
            AudioSocketServer audio = teardown.add(new AudioSocketServer(config.audio(), asterisk, inbox));
            ali = teardown.add(new AliClient(config.ali(), settings.layout(), inbox, health));
            web = teardown.add(new WebServer(config.api(), config.data(), feed, store.seals(), store.audit(), health));
            ng911 = teardown.add(new CallData(config.frontDoor(), term == null ? Duration.ZERO : RELAY_WITHIN, inbox));
            recordings = teardown.add(new RecordingFolder(config.recording(), Clock.systemUTC()));
            EventStream events = web.events();
            outbox = new Outbox(
                    config.cad().webhook(),
                    config.data(),
                    store,
                    store.ledger(),
                    delivery -> events.publish("delivery", DeliveryView.of(delivery)));
            Ports ports = new Ports(asterisk, audio, ali, ng911, outbox.journal(), store.archive(), feed);
            engine = teardown.add(new Engine(new Centre(settings.policy()), inbox, ports, Clock.systemUTC(), health));
            mountRoutes();
        } catch (RuntimeException fault) {
            teardown.close();
            throw fault;
        }
    }

    public Endpoint api() {
        return requireNonNull(api);
    }

    public WebServer web() {
        return web;
    }

    Invites invites() {
        return ng911;
    }

    private void mountRoutes() {
        Routes routes = web.routes();
        feed.onRecords(changed -> web.events().publish(changed, engine.policy().timeZone()));
        feed.onFloor(floor -> web.events().publish("floor", floor));
        new CallRoutes(routes, engine, store.archive()).mount();
        new IncidentRoutes(routes, engine, store.archive()).mount();
        new CallbackRoutes(routes, engine, store.archive()).mount();
        Seating seating = teardown.add(new Seating(config.data(), Clock.systemUTC()));
        inbox.accept(seating.recovered());
        new PositionRoutes(routes, engine, seating).mount();
        new SupervisionRoutes(routes, engine, store.archive()).mount();
        RecordReportRoutes.mount(routes, engine, store.archive());
        new HistoryWiring(config, store, engine, teardown).mount(routes, inbox).startMail(feed, health);
        new RecordingRoutes(recordings, store.audit()).mount(routes);
        AuditRoutes.mount(routes, engine, store.audit());
        PolicyRoutes.mount(
                routes, teardown.add(new PolicyFile(config, engine::applyPolicy, store.audit())), web.events());
        DeliveryRoutes.mount(routes, outbox);
        ReportsWiring.mount(store, feed, engine::policy, web, health, teardown);
    }

    void listen() {
        api = web.start(role);
    }

    /** No rule runs until all that can refuse to start has started. Events wait in the inbox meanwhile. */
    void start() {
        startCad();
        asterisk.start();
        ali.start();
        recordings.startKeeping(store.audit(), health);
        engine.start(store.recovered());
        teardown.add(new ControlSocket(config.data(), store::backUp, health)).start();
        LOG.info("Ringback is listening on {}://{}", web.scheme(), api);
        health.startLogging();
    }

    private void startCad() {
        Cases cases = Cases.of(engine, store.archive());
        Spill spill = teardown.add(new Spill(config.cad().spill(), ali.screens(), cases, health));
        feed.onRecords(spill::changed);
        feed.onRecords(outbox::changed);
        spill.start();
        teardown.add(outbox).start(store.recovered(), cases, health);
    }

    @Override
    public void close() {
        teardown.close();
    }
}

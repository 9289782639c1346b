package org.ringback.app;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Teardown;
import org.ringback.common.signing.CentreKey;
import org.ringback.core.centre.Centre;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.policy.Policy;
import org.ringback.edge.ali.AliClient;
import org.ringback.edge.asterisk.Switches;
import org.ringback.edge.audio.AudioSocketServer;
import org.ringback.edge.sip.CallData;
import org.ringback.edge.sip.FrontDoor;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.edge.sip.text.TextDoor;
import org.ringback.engine.DeadThreads;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Engine;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.Inbox;
import org.ringback.engine.Ports;
import org.ringback.engine.ServerRole;
import org.ringback.engine.TextLinks;
import org.ringback.engine.port.Archive;
import org.ringback.engine.port.Invites;
import org.ringback.engine.port.TextInbox;
import org.ringback.engine.port.TextLink;
import org.ringback.feature.Services;
import org.ringback.feature.audit.AuditLog;
import org.ringback.feature.audit.AuditRoutes;
import org.ringback.feature.audit.RecordNames;
import org.ringback.feature.cad.CadWiring;
import org.ringback.feature.cad.DeliveryRoutes;
import org.ringback.feature.cad.Outbox;
import org.ringback.feature.calls.CallsWiring;
import org.ringback.feature.cards.CardRoutes;
import org.ringback.feature.console.MapRoutes;
import org.ringback.feature.console.Pages;
import org.ringback.feature.export.ExportRoutes;
import org.ringback.feature.gis.GisWiring;
import org.ringback.feature.history.HistoryRoutes;
import org.ringback.feature.identity.Identities;
import org.ringback.feature.identity.RequestKeys;
import org.ringback.feature.imports.ImportsWiring;
import org.ringback.feature.incidents.IncidentRoutes;
import org.ringback.feature.incidents.RecodeRoutes;
import org.ringback.feature.metrics.Metrics;
import org.ringback.feature.policy.PolicyFile;
import org.ringback.feature.policy.PolicyHistory;
import org.ringback.feature.policy.PolicyRoutes;
import org.ringback.feature.positions.PositionsWiring;
import org.ringback.feature.premises.NoteRoutes;
import org.ringback.feature.pretrial.PretrialWiring;
import org.ringback.feature.recording.RecordingFolder;
import org.ringback.feature.recording.RecordingRoutes;
import org.ringback.feature.reports.Today;
import org.ringback.feature.reports.api.ReportsWiring;
import org.ringback.feature.reviews.ReviewRoutes;
import org.ringback.feature.scenes.SceneRoutes;
import org.ringback.feature.seals.SealGuard;
import org.ringback.feature.seals.SealsWiring;
import org.ringback.feature.search.IncidentSearch;
import org.ringback.feature.search.SearchRoutes;
import org.ringback.feature.testcall.TestCalls;
import org.ringback.feature.texts.TextsWiring;
import org.ringback.feature.transfer.TransferRoutes;
import org.ringback.http.Routes;
import org.ringback.http.WebServer;
import org.ringback.storage.Store;
import org.ringback.storage.cluster.Term;
import org.ringback.storage.copy.LocalCopies;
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
    private final TextLinks textLinks = new TextLinks(inbox);
    private final Config config;
    private final Health health;
    private final Supplier<ServerRole> role;
    private final CentreKey key;
    private final Storage storage;
    private final LocalCopies copies;
    private final Switches asterisk;
    private final AliClient ali;
    private final Identities identities;
    private final WebServer web;
    private final CallData ng911;
    private final RecordingFolder recordings;
    private final Outbox outbox;
    private final Engine engine;
    private final Services services;
    private final TransferRoutes transfers;
    private final TextInbox texts;
    private final PolicyFile policy;
    private final PolicyHistory policies;
    private @Nullable Endpoint api;

    /** @param copies they outlive the term, and a standby keeps them fresh */
    record InPair(Term term, LocalCopies copies) {}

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
                TextDoor text = new TextDoor(door);
                server.teardown.add(new FrontDoor(door, server.ng911, text, server.health));
                server.takeTextFrom(text);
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
     * @param pair null for a lone server
     */
    Server(Settings settings, Health health, @Nullable InPair pair) {
        Term term = pair == null ? null : pair.term();
        this.config = settings.config();
        this.health = health;
        this.role = term == null ? () -> ServerRole.ACTIVE : term::role;
        this.key = new CentreKey(config.data(), config.signingKey());
        try {
            teardown.add(new DeadThreads(health));
            storage = teardown.add(Storage.open(config.data(), config.database(), health, term));
            Store store = storage.journal();
            copies = openCopies(pair);
            asterisk = teardown.add(new Switches(
                    config.asterisk(),
                    config.data(),
                    inbox::acceptWhenThereIsRoom,
                    health,
                    () -> term == null || term.isHeld()));
            AudioSocketServer audio = teardown.add(new AudioSocketServer(config.audio(), asterisk, inbox));
            ali = teardown.add(new AliClient(config.ali(), settings.layout(), inbox, health));
            identities = teardown.add(
                    new Identities(copies, config.api(), config.singleSignOn(), feed, inbox, storage.audit(), health));
            web = openWeb();
            ng911 = teardown.add(new CallData(config.frontDoor(), term == null ? Duration.ZERO : RELAY_WITHIN, inbox));
            recordings = teardown.add(new RecordingFolder(config.recording(), Clock.systemUTC()));
            outbox = CadWiring.outbox(config.cad(), config.data(), store, web.events());
            Ports ports = new Ports(asterisk, audio, ali, ng911, textLinks, outbox.journal(), store.archive(), feed);
            engine = teardown.add(new Engine(new Centre(settings.policy()), inbox, ports, Clock.systemUTC(), health));
            services = new Services(
                    engine, inbox, feed, store, web.routes(), web.events(), storage.audit(), health, teardown);
            transfers =
                    new TransferRoutes(services, config.transfer(), config.cad().webhook());
            texts = TextsWiring.mount(services, config.textGateway(), textLinks);
            prepareTransfers(settings.policy());
            policies = teardown.add(new PolicyHistory(config.data(), store));
            policy = teardown.add(
                    new PolicyFile(config.policyFile(), config.data(), this::applyPolicy, storage.audit()));
            mountFeatures();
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

    private LocalCopies openCopies(@Nullable InPair pair) {
        if (pair != null) {
            pair.copies().serveInPair(pair.term()::isHeld);
            return pair.copies();
        }
        LocalCopies own = teardown.add(new LocalCopies(config.data(), Storage.COPIED));
        own.start(storage.journal().database().jdbi());
        own.serveAlone();
        return own;
    }

    public TextInbox texts() {
        return texts;
    }

    /** For the carriers that the front door has. */
    public void sendTextsBy(TextLink door) {
        textLinks.attach(door, Carrier.MSRP, Carrier.MESSAGE, Carrier.RTT);
    }

    /** Until this server stops. Call it before {@link #start}. */
    void takeTextFrom(TextDoor door) {
        door.serve(texts(), ng911, health).map(teardown::add).ifPresent(this::sendTextsBy);
    }

    private WebServer openWeb() {
        SealGuard guard = new SealGuard(storage.seals());
        feed.onRecords(guard::see);
        RequestKeys requests = teardown.add(new RequestKeys(copies));
        WebServer server =
                teardown.add(new WebServer(config.api(), requests, identities, guard, storage.audit(), health));
        identities.mount(server.routes(), () -> engine.policy().timeZone());
        return server;
    }

    private void mountFeatures() {
        Routes routes = web.routes();
        Archive archive = storage.archive();
        AuditLog audit = storage.audit();
        CallsWiring.mount(services);
        new IncidentRoutes(routes, engine, archive).mount();
        RecodeRoutes.mount(routes, engine);
        SceneRoutes.mount(services);
        NoteRoutes.mount(services);
        PositionsWiring.mount(services, copies);
        new HistoryRoutes(engine, archive, storage.history(), audit).mount(routes);
        SealsWiring.mount(services, storage.seals(), storage.sealStore());
        ImportsWiring.mount(services, storage.batches(), config.data());
        GisWiring.mount(services, storage.map(), storage.places(), storage.maps(true), config.data());
        CardRoutes.mount(routes, engine, archive);
        PretrialWiring.mount(services, config.pretrialMail(), storage.history());
        new ReviewRoutes(engine, archive, storage.reviews(), audit).mount(routes);
        new RecordingRoutes(recordings, audit).mount(routes);
        ExportRoutes.mount(services, recordings, policies, key, config.data());
        IncidentSearch incidents = new IncidentSearch(storage.journal().archive(), routes.seals());
        SearchRoutes.mount(services, incidents);
        new AuditRoutes(engine, audit, new RecordNames(storage.journal().archive(), incidents)).mount(routes);
        PolicyRoutes.mount(routes, policy, web.events());
        DeliveryRoutes.mount(routes, outbox);
        Today today = ReportsWiring.mount(services, storage.reports(), config.monthlyReport());
        web.serveMetrics(teardown.add(new Metrics(today, health, engine::policy, Clock.systemUTC()))::scrape);
    }

    private CompletableFuture<Policy> applyPolicy(Policy next) {
        prepareTransfers(next);
        return engine.applyPolicy(next);
    }

    private void prepareTransfers(Policy policy) {
        asterisk.prepareTransfers(config.transfer().prefix(), policy.directory());
    }

    void listen() {
        MapRoutes.mount(web.routes(), config.api().map());
        api = web.start(role, router -> {
            transfers.mount(router);
            identities.mount(router);
            new Pages().mount(router);
        });
    }

    /** No rule runs until all that can refuse to start has started. Events wait in the inbox meanwhile. */
    void start() {
        CadWiring.start(services, config.cad(), outbox, ali.screens());
        asterisk.start();
        ali.start();
        identities.start();
        recordings.startRetention(storage.audit(), health);
        transfers.restore(storage.journal().recovered());
        policy.watch(settings -> policies.note(engine.policySince(), settings));
        engine.start(storage.journal().recovered());
        key.prepare();
        storage.audit().signWith(key::get);
        teardown.add(new ControlSocket(config.data(), health, new TestCalls(services)::run))
                .start();
        LOG.info("Ringback is listening on {}://{}", web.scheme(), api);
        health.startLogging();
    }

    @Override
    public void close() {
        teardown.close();
    }
}

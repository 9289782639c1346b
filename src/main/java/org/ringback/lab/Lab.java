package org.ringback.lab;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.common.FolderLock;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.http.Json;
import org.ringback.lab.cad.CadSimulator;
import org.ringback.lab.cad.CadWiring;
import org.ringback.lab.database.DatabaseNetwork;
import org.ringback.lab.process.ChildProcess;

/** A real Asterisk, ALI and CAD simulators and the server, on loopback, with all their state in one folder. */
public final class Lab implements AutoCloseable {
    public static final String MANIFEST = "lab.json";

    private final Teardown teardown = new Teardown();
    private final Wiring wiring;
    private final ApiClient api;
    private final Path folder;
    private final Consumer<String> progress;
    private final String version;
    private final List<LabAsterisk> switches = new ArrayList<>();
    private final AliSimulator ali;
    private final CadSimulator cad;
    private final LabServer server;
    private final @Nullable LabPair pair;

    /**
     * @param switches how many Asterisks
     * @param pair two servers on Galera, in place of one on SQLite
     */
    public record Options(int switches, boolean pair, LabDialplan dialplan, DatabaseNetwork network) {
        public static final Options PLAIN = new Options(1, false);

        private static final int MOST_SWITCHES = 4;

        public Options {
            if (switches < 1 || switches > MOST_SWITCHES) {
                throw new Failure("The lab runs from 1 to " + MOST_SWITCHES + " switches.");
            }
        }

        public Options(int switches, boolean pair, LabDialplan dialplan) {
            this(switches, pair, dialplan, DatabaseNetwork.LOOPBACK);
        }

        public Options(int switches, boolean pair) {
            this(switches, pair, LabDialplan.RINGBACK);
        }
    }

    private record Manifest(
            String api,
            String token,
            String serverPidFile,
            String aliFolder,
            String asterisk,
            String frontDoor,
            String locationServer,
            String trunk,
            CadWiring.Manifest cad,
            List<Phone> positions,
            Ami ami,
            List<Switch> switches,
            LabPair.@Nullable Manifest pair) {
        record Switch(String name, String asterisk, Ami ami) {}

        record Phone(String id, String phone) {}

        record Ami(String address, String user, String secret) {}
    }

    public Lab(Path folder, Consumer<String> progress) {
        this(folder, progress, Options.PLAIN);
    }

    public Lab(Path folder, Consumer<String> progress, Options options) {
        wiring = Wiring.pick(options);
        api = new ApiClient(wiring.api(), wiring.token());
        cad = teardown.add(new CadSimulator(wiring.cad()));
        this.folder = Folders.create(folder.toAbsolutePath().normalize());
        this.progress = progress;
        try {
            teardown.add(FolderLock.take(this.folder, "The lab's folder"));
            FileTree.delete(this.folder.resolve(MANIFEST));
            AsteriskInstall install = AsteriskInstall.obtain(progress);
            version = install.version();
            for (Wiring.Switch each : wiring.switches()) {
                Path own = this.folder.resolve(switches.isEmpty() ? "asterisk" : "asterisk-" + each.name());
                LabAsterisk asterisk = teardown.add(new LabAsterisk(install, own, wiring, each));
                Folders.create(asterisk.recordings());
                switches.add(asterisk);
            }
            ali = teardown.add(new AliSimulator(wiring.ali(), Folders.create(this.folder.resolve("ali"))));
            pair = options.pair() ? teardown.add(new LabPair(this.folder, wiring, options.network())) : null;
            server = pair == null
                    ? teardown.add(new LabServer(this.folder, ""))
                    : pair.members().get(0).server();
            Folders.write(this.folder.resolve(TownMap.FILE), TownMap.geoJson());
            Folders.write(server.config(), wiring.config() + wiring.cad().config());
        } catch (RuntimeException fault) {
            teardown.close();
            throw fault;
        }
    }

    /** Returns once a call can be placed, having written the manifest. */
    public void start() {
        progress.accept("Starting " + version + ", ALI and CAD simulators and Ringback in " + folder);
        ali.start();
        cad.start();
        ChildProcess process = pair == null ? server.start() : pair.start();
        switches.forEach(LabAsterisk::start);
        process.awaitReady(api::isHealthy);
        Folders.write(folder.resolve(MANIFEST), Json.write(manifest()) + "\n");
        teardown.add(() -> FileTree.delete(folder.resolve(MANIFEST)));
    }

    public Wiring wiring() {
        return wiring;
    }

    public ApiClient api() {
        return api;
    }

    public LabAsterisk asterisk() {
        return switches.get(0);
    }

    /** In the order of {@link Wiring#switches}. */
    public List<LabAsterisk> switches() {
        return List.copyOf(switches);
    }

    public AliSimulator ali() {
        return ali;
    }

    public CadSimulator cad() {
        return cad;
    }

    /** @throws NullPointerException unless the lab was asked for one */
    public LabPair pair() {
        return requireNonNull(pair);
    }

    /** The only server, or the first of a pair. */
    public LabServer server() {
        return server;
    }

    private Manifest manifest() {
        List<Endpoint> phones = wiring.positions();
        return new Manifest(
                "http://" + wiring.api(),
                wiring.token().value(),
                server.pidFile().toString(),
                ali.folder().toString(),
                wiring.asterisk().toString(),
                wiring.frontDoor().toString(),
                wiring.locationServer().toString(),
                wiring.trunk().toString(),
                wiring.cad().manifest(),
                IntStream.range(0, phones.size())
                        .mapToObj(at -> new Manifest.Phone(
                                String.valueOf(at + 1), phones.get(at).toString()))
                        .toList(),
                login(wiring.ami()),
                wiring.switches().stream()
                        .map(each -> new Manifest.Switch(each.name(), each.sip().toString(), login(each.ami())))
                        .toList(),
                pair == null ? null : pair.manifest());
    }

    private Manifest.Ami login(Endpoint address) {
        return new Manifest.Ami(
                address.toString(), Wiring.AMI_USER, wiring.amiSecret().value());
    }

    @Override
    public void close() {
        teardown.close();
    }
}

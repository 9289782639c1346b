package org.ringback.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ringback.edge.web.Json;
import org.ringback.engine.Endpoint;
import org.ringback.engine.FolderLock;
import org.ringback.engine.Teardown;

/** A real Asterisk, ALI and CAD simulators and the server, on loopback, with all their state in one folder. */
public final class Lab implements AutoCloseable {
    public static final String MANIFEST = "lab.json";

    private final Teardown teardown = new Teardown();
    private final Wiring wiring = Wiring.pick();
    private final ApiClient api = new ApiClient(wiring.api(), wiring.token());
    private final Path folder;
    private final Consumer<String> progress;
    private final String version;
    private final LabAsterisk asterisk;
    private final AliSimulator ali;
    private final CadSimulator cad = teardown.add(new CadSimulator(wiring.cad()));
    private final LabServer server;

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
            Ami ami) {
        record Phone(String id, String phone) {}

        record Ami(String address, String user, String secret) {}
    }

    /** @param main the class whose {@code serve} command is the server */
    public Lab(Path folder, Class<?> main, Consumer<String> progress) {
        this.folder = Folders.create(folder.toAbsolutePath().normalize());
        this.progress = progress;
        try {
            teardown.add(FolderLock.take(this.folder, "The lab's folder"));
            Folders.delete(this.folder.resolve(MANIFEST));
            AsteriskInstall install = AsteriskInstall.obtain(progress);
            version = install.version();
            asterisk = teardown.add(new LabAsterisk(install, this.folder.resolve("asterisk"), wiring));
            Folders.create(asterisk.recordings());
            ali = teardown.add(new AliSimulator(wiring.ali(), Folders.create(this.folder.resolve("ali"))));
            server = teardown.add(new LabServer(main, this.folder));
            Folders.write(this.folder.resolve(Town.FILE), Town.geoJson());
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
        Child process = server.start();
        asterisk.start();
        process.awaitReady(api::isHealthy);
        Folders.write(folder.resolve(MANIFEST), Json.write(manifest()) + "\n");
        teardown.add(() -> Folders.delete(folder.resolve(MANIFEST)));
    }

    public Wiring wiring() {
        return wiring;
    }

    public ApiClient api() {
        return api;
    }

    public LabAsterisk asterisk() {
        return asterisk;
    }

    public AliSimulator ali() {
        return ali;
    }

    public CadSimulator cad() {
        return cad;
    }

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
                new Manifest.Ami(
                        wiring.ami().toString(),
                        Wiring.AMI_USER,
                        wiring.amiSecret().value()));
    }

    @Override
    public void close() {
        teardown.close();
    }
}

package org.ringback.lab;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.database.DatabaseNetwork;
import org.ringback.lab.database.Galera;
import org.ringback.lab.database.MariaDbRelease;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.UnpackedPackages;
import org.ringback.storage.sql.DatabaseSettings;

/** Two servers on a Galera cluster, behind HAProxy at the lab's usual address. Each has a front door. */
public final class LabPair implements AutoCloseable {

    private final Teardown teardown = new Teardown();
    private final Path folder;
    private final Wiring wiring;
    private final Galera galera;
    private final List<Member> members;

    /** @param api its own address, not the proxy's */
    public record Member(String name, LabServer server, Endpoint api, Endpoint frontDoor) {}

    /** As {@code lab.json} gives it. */
    record Manifest(List<Server> servers, List<Node> database) {
        record Server(String name, String api, String frontDoor, String pidFile) {}

        record Node(String address, long pid) {}
    }

    LabPair(Path folder, Wiring wiring, DatabaseNetwork network) {
        this.folder = folder;
        this.wiring = wiring;
        galera = teardown.add(new Galera(Folders.create(folder.resolve("galera")), network));
        String here = wiring.api().host();
        members = List.of(
                new Member("a", teardown.add(new LabServer(folder, "")), FreePorts.on(here), wiring.frontDoor()),
                new Member("b", teardown.add(new LabServer(folder, "-b")), FreePorts.on(here), FreePorts.on(here)));
    }

    public Galera galera() {
        return galera;
    }

    public List<Member> members() {
        return members;
    }

    /** Gives the first server's process. */
    ChildProcess start() {
        galera.start();
        for (Member member : members) {
            DatabaseSettings database = galera.settingsFor(member.name());
            Folders.write(
                    member.server().config(),
                    wiring.config(member.api(), member.frontDoor())
                            + wiring.cad().config()
                            + """
                    data: data-%s
                    pair: {name: %1$s}
                    database: {url: "%s", user: %s, password: "%s"}
                    """.formatted(
                                            member.name(),
                                            database.url(),
                                            database.user(),
                                            requireNonNull(database.password()).value()));
        }
        startProxy();
        return members.stream().map(member -> member.server().start()).toList().get(0);
    }

    /** For a pair that will run where there is no network. */
    public static void fetchParts() {
        AsteriskInstall.obtain(System.err::println);
        MariaDbRelease.chosen().packages();
        proxyPackages();
    }

    private static UnpackedPackages proxyPackages() {
        return DebianPackages.unpack(
                "haproxy",
                List.of("haproxy"),
                "The lab gets HAProxy with apt, which this machine lacks.",
                System.err::println);
    }

    private void startProxy() {
        UnpackedPackages packages = proxyPackages();
        List<String> command = new ArrayList<>(List.of(
                "env",
                "RINGBACK_LISTEN=" + wiring.api(),
                "RINGBACK_A=" + members.get(0).api(),
                "RINGBACK_B=" + members.get(1).api()));
        command.addAll(packages.command("usr/sbin/haproxy"));
        command.addAll(List.of(
                "-db",
                "-f",
                Folders.write(folder.resolve("haproxy.cfg"), Folders.resource("/haproxy.cfg"))
                        .toString()));
        teardown.add(new ChildProcess("HAProxy", command, folder.resolve("haproxy.log")));
    }

    Manifest manifest() {
        return new Manifest(
                members.stream()
                        .map(it -> new Manifest.Server(
                                it.name(),
                                "http://" + it.api(),
                                it.frontDoor().toString(),
                                it.server().pidFile().toString()))
                        .toList(),
                galera.nodes().stream()
                        .map(node -> new Manifest.Node(
                                node.address().toString(), node.process().pid()))
                        .toList());
    }

    @Override
    public void close() {
        teardown.close();
    }
}

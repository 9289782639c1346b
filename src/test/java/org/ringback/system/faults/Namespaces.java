package org.ringback.system.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.common.Teardown;
import org.ringback.engine.Failure;
import org.ringback.lab.Wait;
import org.ringback.lab.database.DatabaseNetwork;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;

/**
 * A network namespace for each Galera node, with a cable to each of three bridges: the cluster's own, server a's and
 * server b's. A cable that is cut loses packets in silence. It must itself run in a namespace, where the bridges go.
 */
final class Namespaces implements DatabaseNetwork, AutoCloseable {
    static final String CLUSTER = "cluster";
    static final List<Integer> NODES = List.of(0, 1, 2);
    private static final List<String> BRIDGES = List.of(CLUSTER, "a", "b");

    /** RFC 5737's networks for documentation. */
    private static final List<String> NETWORKS = List.of("192.0.2.", "198.51.100.", "203.0.113.");

    private final Teardown teardown = new Teardown();
    private final List<List<String>> launchers = new ArrayList<>();

    Namespaces(Path folder) {
        if (Programs.run(List.of("ip", "-oneline", "link", "show", "up"))
                .lines()
                .findAny()
                .isPresent()) {
            throw new Failure("This is not a new network namespace. Use `./ringback test --partition`.");
        }
        ip(List.of(), "link set lo up");
        for (String bridge : BRIDGES) {
            ip(List.of(), "link add name net-" + bridge + " up type bridge");
            ip(List.of(), "address add " + network(bridge) + "1/24 dev net-" + bridge);
        }
        NODES.forEach(node -> addNode(node, folder));
        mend();
    }

    private void addNode(int node, Path folder) {
        ChildProcess holder = teardown.add(new ChildProcess(
                "A namespace", List.of("unshare", "--net", "sleep", "infinity"), folder.resolve("namespaces.log")));
        Wait.untilTrue(
                "a namespace", () -> !namespaceOf(String.valueOf(holder.pid())).equals(namespaceOf("self")));
        List<String> inside = List.of("nsenter", "--net", "--target", String.valueOf(holder.pid()));
        launchers.add(inside);
        ip(inside, "link set lo up");
        for (String bridge : BRIDGES) {
            ip(
                    List.of(),
                    "link add name %s up type veth peer name to-%s netns %d"
                            .formatted(cable(bridge, node), bridge, holder.pid()));
            ip(inside, "address add " + addressFrom(bridge, node) + "/24 dev to-" + bridge);
            ip(inside, "link set to-" + bridge + " up");
        }
    }

    @Override
    public Host host(int node) {
        return new Host(addressFrom(CLUSTER, node), "0.0.0.0", "%", launchers.get(node));
    }

    @Override
    public String addressFrom(String bridge, int node) {
        return network(bridge) + (11 + node);
    }

    /** @param bridge {@link #CLUSTER}, or a server's name */
    void cut(String bridge, List<Integer> nodes) {
        nodes.forEach(node -> ip(List.of(), "link set dev " + cable(bridge, node) + " nomaster"));
    }

    void mend() {
        BRIDGES.forEach(bridge ->
                NODES.forEach(node -> ip(List.of(), "link set dev " + cable(bridge, node) + " master net-" + bridge)));
    }

    private static String cable(String bridge, int node) {
        return bridge + "-" + node;
    }

    private static String network(String bridge) {
        return NETWORKS.get(BRIDGES.indexOf(bridge));
    }

    private static Path namespaceOf(String process) {
        try {
            return Files.readSymbolicLink(Path.of("/proc", process, "ns/net"));
        } catch (IOException gone) {
            throw new Failure("Cannot make a network namespace", gone);
        }
    }

    private static void ip(List<String> where, String arguments) {
        Programs.run(Stream.concat(where.stream(), Stream.of(("ip " + arguments).split(" ")))
                .toList());
    }

    @Override
    public void close() {
        teardown.close();
    }
}

package org.ringback.lab.database;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.process.Programs;
import org.ringback.storage.sql.DatabaseSettings;

/** Three MariaDB nodes as one cluster. */
public final class Galera implements AutoCloseable {

    private static final int NODES = 3;
    private static final String DATABASE = "lab";
    /** With these, writes stall for about 2 s when a node dies, and not 5. */
    private static final String TIMEOUTS = "evs.keepalive_period=PT0.5S;evs.inactive_check_period=PT0.25S;"
            + "evs.suspect_timeout=PT1.5S;evs.inactive_timeout=PT4S;evs.install_timeout=PT4S";

    private static final Pattern POSITION = Pattern.compile("seqno: +(-?\\d+)");

    private final Teardown teardown = new Teardown();
    private final MariaDbRelease release = MariaDbRelease.chosen();
    private final DatabaseNetwork network;
    private final List<Endpoint> peers;
    private final List<MariaDb> nodes = new ArrayList<>();
    private final List<Path> folders;
    private final Path folder;

    public Galera(Path folder) {
        this(folder, DatabaseNetwork.LOOPBACK);
    }

    public Galera(Path folder, DatabaseNetwork network) {
        this.network = network;
        peers = IntStream.range(0, NODES).mapToObj(this::freePortOn).toList();
        this.folder = folder;
        folders = IntStream.rangeClosed(1, NODES)
                .mapToObj(number -> folder.resolve("node-" + number))
                .sorted(Comparator.comparingLong(Galera::position).reversed())
                .toList();
    }

    /** In the order that Ringback tries them. */
    public List<MariaDb> nodes() {
        return List.copyOf(nodes);
    }

    /** Returns once all three have joined. */
    public DatabaseSettings start() {
        Path transfer = Folders.write(folder.resolve("wsrep_sst_copy"), Folders.resource("/wsrep_sst_copy"));
        Programs.run(List.of("chmod", "+x", transfer.toString()));
        for (Path own : folders) {
            // With no saved state, the first node founds a new cluster, and the others copy its data.
            FileTree.delete(own.resolve("data/grastate.dat"));
            FileTree.delete(own.resolve("data/gvwstate.dat"));
            nodes.add(teardown.add(new MariaDb(own, release, network.host(nodes.size())).withScriptsIn(folder)));
        }
        nodes.get(0).start(options(0, ""));
        nodes.get(0).database(DATABASE);
        IntStream.range(1, NODES).forEach(at -> nodes.get(at).launch(toJoin(at)));
        nodes.forEach(node -> node.process().awaitReady(node::isSynced));
        return settings(at -> nodes.get(at).address().host());
    }

    /** For one server of a pair, once the cluster has started. */
    public DatabaseSettings settingsFor(String server) {
        return settings(at -> network.addressFrom(server, at));
    }

    private DatabaseSettings settings(IntFunction<String> hosts) {
        return MariaDb.settings(IntStream.range(0, NODES)
                .mapToObj(at -> hosts.apply(at) + ":" + nodes.get(at).address().port())
                .collect(joining(",", "jdbc:mariadb:sequential://", "/" + DATABASE + "?galeraAllowedState=4")));
    }

    private Endpoint freePortOn(int node) {
        return new Endpoint(
                network.host(node).address(), FreePorts.on("127.0.0.1").port());
    }

    /** Starts a node that has been killed, and returns once it has caught up. */
    public void rejoin(MariaDb node) {
        node.launch(toJoin(nodes.indexOf(node))).awaitReady(node::isSynced);
    }

    private String[] toJoin(int at) {
        return options(
                at, String.join(",", peers.stream().map(Endpoint::toString).toList()));
    }

    private String[] options(int at, String cluster) {
        return new String[] {
            "--wsrep-on",
            "--wsrep-sst-method=copy",
            "--binlog-format=ROW",
            "--innodb-autoinc-lock-mode=2",
            "--wsrep-provider=" + release.packages().root().resolve("usr/lib/libgalera_smm.so"),
            "--wsrep-cluster-address=gcomm://" + cluster,
            "--wsrep-node-address=" + peers.get(at),
            "--wsrep-provider-options=gmcast.listen_addr=tcp://" + peers.get(at) + ";ist.recv_addr=" + freePortOn(at)
                    + ";gcache.size=16M;" + TIMEOUTS
        };
    }

    /** How far a node had got when it stopped, if it stopped cleanly. */
    private static long position(Path node) {
        Path state = node.resolve("data/grastate.dat");
        Matcher mark = POSITION.matcher(Files.exists(state) ? Folders.read(state) : "");
        return mark.find() ? Long.parseLong(mark.group(1)) : -2;
    }

    @Override
    public void close() {
        teardown.close();
    }
}

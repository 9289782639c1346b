package org.ringback.lab;

import java.util.List;
import java.util.stream.Stream;
import java.util.Comparator;
import org.ringback.engine.Teardown;
import java.util.regex.Matcher;
import org.ringback.edge.store.DatabaseSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import org.ringback.engine.Endpoint;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.nio.file.Files;
import static java.util.stream.Collectors.joining;
/**
 * Three MariaDB nodes as one cluster. They start from copies of one data folder, which needs no state transfer and none
 * of its tools. So a node that is killed stays out until the cluster is next started.
 */
public final class Galera implements AutoCloseable {

    private static final int NODES = 3;
    private static final String DATABASE = "lab";
    /** With these, writes stall for about 2 s when a node dies, and not 5. */
    private static final String TIMEOUTS = "evs.keepalive_period=PT0.5S;evs.inactive_check_period=PT0.25S;"
            + "evs.suspect_timeout=PT1.5S;evs.inactive_timeout=PT4S;evs.install_timeout=PT4S";
    private static final Pattern POSITION = Pattern.compile("seqno: +(-?\\d+)");

    private final Teardown teardown = new Teardown();
    private final List<Endpoint> peers = Stream.generate(() -> FreePorts.on("127.0.0.1")).limit(NODES).toList();
    private final List<MariaDb> nodes = new ArrayList<>();
    private final List<Path> folders;

    Galera(Path folder) {
        folders = IntStream.rangeClosed(1, NODES).mapToObj(number -> folder.resolve("node-" + number))
                .sorted(Comparator.comparingLong(Galera::position).reversed()).toList();
    }

    /** In the order that Ringback tries them. */
    public List<MariaDb> nodes() {
        return List.copyOf(nodes);
    }

    /** Returns once all three have joined. */
    DatabaseSettings start() {
        MariaDb first = add(folders.get(0));
        // One run alone, ended cleanly, leaves the mark by which the copies are known to be up to date.
        Folders.delete(folders.get(0).resolve("data/grastate.dat"));
        Folders.delete(folders.get(0).resolve("data/gvwstate.dat"));
        first.start(options(0));
        first.database(DATABASE);
        first.close();
        for (Path copy : folders.subList(1, NODES)) {
            Folders.delete(copy);
            Programs.run(List.of("cp", "-a", folders.get(0).toString(), copy.toString()));
            add(copy);
        }
        first.start(options(0));
        IntStream.range(1, NODES).forEach(at -> nodes.get(at).launch(options(at)));
        nodes.forEach(node -> node.process().awaitReady(node::isReady));
        return MariaDb.settings("jdbc:mariadb:sequential://" + nodes.stream().map(node -> node.address().toString()).collect(joining(",")) + "/" + DATABASE + "?galeraAllowedState=4");
    }

    private MariaDb add(Path folder) {
        MariaDb node = teardown.add(new MariaDb(folder));
        nodes.add(node);
        return node;
    }

    private String[] options(int at) {
        return new String[] {
            "--wsrep-on",
            "--wsrep-sst-method=skip",
            "--binlog-format=ROW",
            "--innodb-autoinc-lock-mode=2",
            "--wsrep-provider=" + MariaDb.packages().root().resolve("usr/lib/libgalera_smm.so"),
            "--wsrep-cluster-address=gcomm://" + (at == 0 ? "" : peers.stream().map(Endpoint::toString).collect(joining(","))),
            "--wsrep-node-address=" + peers.get(at),
            "--wsrep-provider-options=gmcast.listen_addr=tcp://" + peers.get(at) + ";ist.recv_addr=" + FreePorts.on("127.0.0.1") + ";gcache.size=16M;" + TIMEOUTS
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

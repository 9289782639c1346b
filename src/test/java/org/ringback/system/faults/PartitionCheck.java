package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.ringback.app.ApiClient;
import org.ringback.common.Secret;
import org.ringback.engine.ServerRole;
import org.ringback.engine.Threads;
import org.ringback.lab.Folders;
import org.ringback.lab.LabPair;

/**
 * A {@link Drill} through each way of cutting the network between a pair and its Galera cluster. It needs root, and is
 * {@code ./ringback test --partition [CASE...]}.
 */
public final class PartitionCheck {
    private static final String INSIDE = "--inside";
    private static final Map<String, Consumer<PartitionCheck>> CASES = new LinkedHashMap<>();

    static {
        CASES.put("active", PartitionCheck::theActiveServerLosesEveryNode);
        CASES.put("standby", PartitionCheck::theStandbyLosesEveryNode);
        CASES.put("both", PartitionCheck::bothServersLoseEveryNode);
        CASES.put("minority", PartitionCheck::theActiveServerIsLeftWithOneNode);
        CASES.put("node", PartitionCheck::theNodeThatBothUseLosesTheOthers);
    }

    private final Namespaces network;
    private final Rig rig;
    private final Pair pair;
    private final LabPair.Member active;
    private final LabPair.Member standby;

    private PartitionCheck(Namespaces network, Rig rig) {
        this.network = network;
        this.rig = rig;
        pair = new Pair(rig.lab);
        pair.awaitWhole();
        active = pair.active();
        standby = pair.standby();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> given = List.of(arguments);
        if (given.contains(INSIDE)) {
            List<String> names = given.subList(1, given.size());
            System.exit(run(names.isEmpty() ? List.copyOf(CASES.keySet()) : names) ? 0 : 1);
        }
        if (!CASES.keySet().containsAll(given)) {
            System.err.println("The cases are " + String.join(", ", CASES.keySet()) + ".");
            System.exit(2);
        }
        // Nothing can be fetched from inside.
        LabPair.fetchParts();
        // With processes of its own too, so that none outlives it.
        List<String> command =
                new ArrayList<>(List.of("unshare", "--net", "--pid", "--fork", "--kill-child", "--mount-proc"));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dmariadb=" + System.getProperty("mariadb", "host"),
                "-cp",
                System.getProperty("java.class.path"),
                PartitionCheck.class.getName(),
                INSIDE));
        command.addAll(given);
        System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
    }

    private static boolean run(List<String> names) {
        try (Namespaces network = new Namespaces(Folders.create(Path.of("target")));
                Rig rig = Rig.paired(Path.of("target/partition-lab"), network)) {
            for (String name : names) {
                PartitionCheck check = new PartitionCheck(network, rig);
                check.withNeverTwoActive(CASES.get(name));
                rig.parties.hangUpAll();
                System.out.println("passed: " + name);
            }
            return true;
        } catch (IOException | RuntimeException | AssertionError fault) {
            fault.printStackTrace();
            System.out.println("FAILED. The logs are in target/partition-lab.");
            return false;
        }
    }

    /** It still sees the calls and reaches the CAD, and so does the server that takes over. */
    private void theActiveServerLosesEveryNode() {
        ApiClient token = newToken("Revoked while cut off");
        Drill drill = new Drill(rig);
        drill.through(
                () -> {
                    network.cut(active.name(), Namespaces.NODES);
                    awaitTakeover();
                },
                () -> {
                    assertThat(status(token)).isEqualTo(200);
                    pair.own(active).post("/tokens/Revoked%20while%20cut%20off/revoke", Map.of());
                    drill.ringBack(drill.cutOff, drill.abandoned);
                },
                this::mendAndSwap);
        Rig.patiently().until(() -> status(token) == 401);
    }

    private void theStandbyLosesEveryNode() {
        Drill drill = new Drill(rig);
        drill.through(
                () -> network.cut(standby.name(), Namespaces.NODES),
                () -> {
                    rig.showsDown("standby", "No other server is standing by");
                    drill.ringBack(drill.cutOff, drill.abandoned);
                },
                this::mend);
        assertThat(pair.active()).as("no takeover").isEqualTo(active);
    }

    private void bothServersLoseEveryNode() {
        Drill drill = new Drill(rig);
        drill.through(
                () -> List.of(active, standby).forEach(member -> network.cut(member.name(), Namespaces.NODES)),
                () -> {
                    rig.showsDown("lease", "nothing is dialled");
                    rig.admitsANewSignIn();
                    assertThat(pair.is(standby, ServerRole.STANDBY)).isTrue();
                    Rig.patiently()
                            .untilAsserted(
                                    () -> assertThat(rig.api.get("/board").toString())
                                            .contains(drill.abandoned.key(), drill.outlasting.key()));
                    assertThat(rig.parties.dialled(drill.abandoned.number())).isEmpty();
                },
                this::mend);
    }

    /** Two sites lose each other, and the active server is at the one that has no quorum. */
    private void theActiveServerIsLeftWithOneNode() {
        Drill drill = new Drill(rig);
        drill.through(
                () -> {
                    network.cut(Namespaces.CLUSTER, List.of(0));
                    network.cut(active.name(), List.of(1, 2));
                    network.cut(standby.name(), List.of(0));
                    awaitTakeover();
                },
                () -> drill.ringBack(drill.cutOff, drill.abandoned),
                this::mendAndSwap);
    }

    /** It still answers, and refuses every query. */
    private void theNodeThatBothUseLosesTheOthers() {
        Drill drill = new Drill(rig);
        drill.through(
                () -> network.cut(Namespaces.CLUSTER, List.of(0)),
                () -> {
                    pair.awaitWhole();
                    drill.ringBack(drill.cutOff, drill.abandoned);
                },
                this::mend);
    }

    private void awaitTakeover() {
        long start = System.nanoTime();
        Rig.patiently().until(() -> pair.is(standby, ServerRole.ACTIVE) && pair.is(active, ServerRole.CUT_OFF));
        System.out.printf("The standby was active %.1f s after the cut.%n", (System.nanoTime() - start) / 1e9);
    }

    private void mend() {
        network.mend();
        pair.awaitWhole();
    }

    private void mendAndSwap() {
        mend();
        assertThat(pair.standby()).isEqualTo(active);
    }

    private ApiClient newToken(String name) {
        String secret = rig.api
                .post("/tokens", Map.of("name", name, "roles", List.of("DISPATCHER")))
                .path("secret")
                .asText();
        return new ApiClient(rig.lab.wiring().api(), new Secret(secret));
    }

    private static int status(ApiClient client) {
        return client.send(client.request("/api/v1/session").build()).statusCode();
    }

    /** One is asked before and after the other, so that a handover between two questions is not taken for two. */
    private void withNeverTwoActive(Consumer<PartitionCheck> fault) {
        CountDownLatch done = new CountDownLatch(1);
        List<Boolean> looks = new CopyOnWriteArrayList<>();
        Thread watcher = Threads.daemons("roles").newThread(() -> {
            while (!Threads.pause(done, Duration.ofMillis(50))) {
                looks.add(pair.is(active, ServerRole.ACTIVE)
                        && pair.is(standby, ServerRole.ACTIVE)
                        && pair.is(active, ServerRole.ACTIVE));
            }
        });
        watcher.start();
        try {
            fault.accept(this);
        } finally {
            done.countDown();
            Threads.join(watcher);
        }
        assertThat(looks).as("both were active").isNotEmpty().containsOnly(false);
    }
}

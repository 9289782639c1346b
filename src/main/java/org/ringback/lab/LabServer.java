package org.ringback.lab;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Main;
import org.ringback.lab.process.ChildProcess;

/** The server in a process of its own, started again when it dies, as a service manager would. */
public final class LabServer implements AutoCloseable {
    private static final Duration RESTART_AFTER = Duration.ofSeconds(3);

    private final List<String> command = new ArrayList<>();
    private final Path folder;
    private final String suffix;
    private @Nullable ChildProcess process;
    private boolean wanted;

    /** @param suffix tells its files from another server's */
    LabServer(Path folder, String suffix) {
        this.suffix = suffix;
        this.folder = folder;
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx448m");
        command.addAll(javaOptions());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("serve", "--config", config().toString()));
    }

    /** As {@code ringback serve} has them. */
    private static List<String> javaOptions() {
        String options = Folders.resource("/serve.options").replaceAll("#.*", "") + " "
                + System.getenv().getOrDefault("RINGBACK_JAVA_OPTIONS", "");
        return List.of(options.strip().split("\\s+"));
    }

    public Path config() {
        return folder.resolve("ringback" + suffix + ".yaml");
    }

    public Path log() {
        return folder.resolve("server" + suffix + ".log");
    }

    public Path pidFile() {
        return folder.resolve("server" + suffix + ".pid");
    }

    /** @param launcher a command that ends by becoming the one that follows it, as {@code env} does */
    public synchronized ChildProcess start(String... launcher) {
        wanted = true;
        ChildProcess started = new ChildProcess(
                "The server",
                Stream.concat(Stream.of(launcher), command.stream()).toList(),
                log());
        process = started;
        Folders.write(pidFile(), started.pid() + "\n");
        started.onExit()
                .thenRunAsync(
                        () -> restart(started),
                        CompletableFuture.delayedExecutor(RESTART_AFTER.toMillis(), TimeUnit.MILLISECONDS));
        return started;
    }

    public synchronized ChildProcess process() {
        return requireNonNull(process);
    }

    /** A crash, after which it stays down until it is started. */
    public synchronized void kill() {
        wanted = false;
        if (process != null) {
            process.kill();
        }
    }

    private synchronized void restart(ChildProcess dead) {
        if (wanted && dead.equals(process)) {
            start();
        }
    }

    @Override
    public synchronized void close() {
        wanted = false;
        if (process != null) {
            process.close();
        }
    }
}

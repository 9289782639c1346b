package org.ringback.lab.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;
import org.ringback.lab.Wait;

/** A server that the lab has started, with its output in a log file. */
public final class ChildProcess implements AutoCloseable {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(15);

    private final String name;
    private final Path log;
    private final Process process;

    public ChildProcess(String name, List<String> command, Path log) {
        this.name = name;
        this.log = log;
        try {
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .redirectInput(new File("/dev/null"))
                    .start();
        } catch (IOException fault) {
            throw new Failure("Cannot start " + name, fault);
        }
    }

    public long pid() {
        return process.pid();
    }

    public CompletableFuture<Process> onExit() {
        return process.onExit();
    }

    /** Waits until it is ready, and says why if it stops first. */
    public void awaitReady(BooleanSupplier ready) {
        Wait.until(name + " to be ready; see " + log, Duration.ofMinutes(2), () -> {
            if (!process.isAlive()) {
                throw new Failure(name + " stopped: " + Programs.ending(Folders.read(log)) + " (from " + log + ")");
            }
            return ready.getAsBoolean();
        });
    }

    /** Suspends it, to mimic a stalled machine. Its connections stay open. */
    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    private void signal(String name) {
        Programs.run(List.of("sh", "-c", "kill -" + name + " " + pid()));
    }

    /** Sends SIGKILL, to mimic a crash. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, TIME_TO_STOP.toSeconds(), TimeUnit.SECONDS)
                .join();
        kill();
    }
}

package org.ringback.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Checkup;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.http.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How {@code doctor} asks the running server for its health, or for a test call. It is a Unix socket in the data
 * folder, so it needs no token, and gives nothing to anyone who could not already read that. A request is one byte, and
 * for a test call the number.
 */
public final class ControlSocket implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlSocket.class);
    private static final String NAME = "socket";
    private static final int LONGEST_PATH = 100;

    private static final int HEALTH = 'H';
    private static final int TEST_CALL = 'T';
    private static final int LONGEST_NUMBER = 16;

    private final Path folder;

    private final Health health;
    private final BiConsumer<PhoneNumber, Checkup> testCalls;
    private @Nullable ServerSocketChannel listener;

    /** Something that is done with the socket's address. */
    private interface Use<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    /** The caller holds the folder's lock. The server runs on without the socket, if it must. */
    ControlSocket(Path folder, Health health, BiConsumer<PhoneNumber, Checkup> testCalls) {
        this.testCalls = testCalls;
        this.folder = folder;

        this.health = health;
    }

    void start() {
        try {
            Files.deleteIfExists(folder.resolve(NAME));
            ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            listener = channel;
            withAddress(folder, channel::bind);
            Files.setPosixFilePermissions(folder.resolve(NAME), PosixFilePermissions.fromString("rw-------"));
            Threads.unstarted(ThreadName.CONTROL, () -> listen(channel)).start();
        } catch (IOException fault) {
            LOG.warn(
                    "`doctor` cannot reach this server, for want of a socket in {}: {}", folder, Failure.reason(fault));
        }
    }

    /** The running server's health, if a server is running. */
    static Optional<List<Health.Report>> healthFrom(Path folder) {
        return connect(folder).map(link -> {
            try (link) {
                // A frozen server's socket still takes connections.
                CompletableFuture.delayedExecutor(10, TimeUnit.SECONDS).execute(() -> closeQuietly(link));
                return List.of(new ObjectMapper().readValue(ask(link, HEALTH), Health.Report[].class));
            } catch (IOException fault) {
                return List.of(new Health.Report("server", false, "It is running, but does not answer."));
            }
        });
    }

    /** Has the running server make a test call, and passes on each step as it is reached. */
    public static void testCall(Path folder, PhoneNumber number, Checkup checkup) {
        SocketChannel server = connect(folder).orElse(null);
        if (server == null) {
            checkup.fault("test call", "It needs the running server.", "Start it, and run doctor as its user.");
            return;
        }
        boolean ended;
        try (server) {
            CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES).execute(() -> closeQuietly(server));
            InputStream steps = ask(server, TEST_CALL);
            Channels.newOutputStream(server).write(number.digits().getBytes(UTF_8));
            server.shutdownOutput();
            ended = CheckupLines.relay(new BufferedReader(new InputStreamReader(steps, UTF_8)), checkup);
        } catch (IOException broken) {
            ended = false;
        }
        if (!ended) {
            checkup.fault(
                    "test call",
                    "The server did not see it through.",
                    "See its log. If it is older than this command, restart it.");
        }
    }

    private static Optional<SocketChannel> connect(Path folder) {
        try {
            return Optional.of(withAddress(folder, SocketChannel::open));
        } catch (IOException nobodyThere) {
            return Optional.empty();
        }
    }

    private static InputStream ask(SocketChannel link, int request) throws IOException {
        Channels.newOutputStream(link).write(request);
        return Channels.newInputStream(link);
    }

    /** The system limits the length of a socket's path, so a deep folder is reached through a link. */
    private static <T> T withAddress(Path folder, Use<T> use) throws IOException {
        Path socket = folder.toAbsolutePath().resolve(NAME);
        if (socket.toString().getBytes(UTF_8).length <= LONGEST_PATH) {
            return use.at(UnixDomainSocketAddress.of(socket));
        }
        Path scratch = Files.createTempDirectory("ringback");
        Path shortcut = scratch.resolve("data");
        try {
            return use.at(UnixDomainSocketAddress.of(
                    Files.createSymbolicLink(shortcut, folder.toAbsolutePath()).resolve(NAME)));
        } finally {
            Files.deleteIfExists(shortcut);
            Files.delete(scratch);
        }
    }

    private void listen(ServerSocketChannel channel) {
        try {
            while (true) {
                SocketChannel link = channel.accept();
                Threads.unstarted(ThreadName.CONTROL_REQUEST, () -> serve(link)).start();
            }
        } catch (IOException closed) {
            LOG.debug("The control socket has closed", closed);
        }
    }

    private void serve(SocketChannel link) {
        try (link) {
            int request = Channels.newInputStream(link).read();
            OutputStream out = Channels.newOutputStream(link);
            if (request == HEALTH) {
                out.write(Json.write(health.reports()).getBytes(UTF_8));
            } else if (request == TEST_CALL) {
                String digits = new String(Channels.newInputStream(link).readNBytes(LONGEST_NUMBER), UTF_8);
                CheckupLines steps = new CheckupLines(new PrintWriter(out, false, UTF_8));
                testCalls.accept(PhoneNumber.parse(digits).orElseThrow(() -> new Failure("It has no number")), steps);
                steps.end();
            }
        } catch (IOException | Failure fault) {
            LOG.warn("A command's request was not met: {}", Failure.reason(fault));
        }
    }

    private static void closeQuietly(SocketChannel link) {
        try {
            link.close();
        } catch (IOException broken) {
            LOG.debug("Closing a link to the server", broken);
        }
    }

    @Override
    public void close() throws IOException {
        if (listener != null) {
            listener.close();
            Files.deleteIfExists(folder.resolve(NAME));
        }
    }
}

package org.ringback.feature.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.common.Secrets;
import org.ringback.common.WholeFile;
import org.ringback.config.YamlEdit;
import org.ringback.config.YamlFile;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.storage.Store;
import org.ringback.storage.folder.DataFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which policy was in force when. Each waits in a file until the database has it, since that may be down at a start.
 */
public final class PolicyHistory implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(PolicyHistory.class);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Pattern UNSENT = Pattern.compile("(\\d{1,18})\\.yaml");

    private final ExecutorService thread = Threads.single(ThreadName.POLICY_HISTORY);
    private final Path folder;
    private final Store store;

    public PolicyHistory(Path data, Store store) {
        this.folder = data.resolve(DataFolder.UNSENT_POLICIES);
        this.store = store;
    }

    /** A disk that refuses it stops neither a start nor a change. */
    public void note(Instant since, YamlFile policy) {
        String settings = "# Every setting in force, under Ringback "
                + requireNonNullElse(getClass().getPackage().getImplementationVersion(), "(unreleased)") + ".\n"
                + yaml(policy.root(), "");
        try {
            WholeFile.syncName(Files.createDirectories(folder));
            WholeFile.replace(folder.resolve(since.toEpochMilli() + ".yaml"), settings.getBytes(UTF_8));
            sendUntilStored();
        } catch (IOException fault) {
            LOG.error(
                    "The policy in force was not noted, so records may name an earlier one: {}", Failure.reason(fault));
        }
    }

    /** Each policy's digest, by when it came into force. */
    public CompletableFuture<NavigableMap<Instant, String>> periods() {
        return send().thenCompose(sent -> store.archive().read(handle -> {
            NavigableMap<Instant, String> periods = new TreeMap<>();
            handle.select("SELECT since_ms, digest FROM policy_periods")
                    .map((row, context) -> Map.entry(Instant.ofEpochMilli(row.getLong(1)), row.getString(2)))
                    .forEach(period -> periods.put(period.getKey(), period.getValue()));
            return periods;
        }));
    }

    /** As a policy file. */
    public CompletableFuture<Optional<String>> settings(String digest) {
        return store.archive()
                .read(handle -> handle.select("SELECT settings FROM policies WHERE digest = ?", digest)
                        .mapTo(String.class)
                        .findOne());
    }

    private void sendUntilStored() {
        send().whenComplete((sent, fault) -> {
            if (fault != null && !thread.isShutdown()) {
                LOG.debug("The policy in force waits for the database", fault);
                new CompletableFuture<Boolean>()
                        .completeOnTimeout(true, RETRY.toMillis(), TimeUnit.MILLISECONDS)
                        .thenRunAsync(this::sendUntilStored, thread);
            }
        });
    }

    private CompletableFuture<Void> send() {
        return store.caughtUp().thenRunAsync(this::moveToDatabase, thread).exceptionally(fault -> {
            throw new Archive.Unavailable(fault);
        });
    }

    private void moveToDatabase() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Matcher name = UNSENT.matcher(file.getFileName().toString());
                if (name.matches()) {
                    insert(Long.parseLong(name.group(1)), new String(Files.readAllBytes(file), UTF_8));
                    Files.delete(file);
                }
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private void insert(long since, String settings) {
        String digest = Secrets.digest(settings);
        store.database().jdbi().useTransaction(handle -> {
            handle.execute("INSERT IGNORE INTO policies (digest, settings) VALUES (?, ?)", digest, settings);
            handle.execute("REPLACE INTO policy_periods (since_ms, digest) VALUES (?, ?)", since, digest);
        });
    }

    private static String yaml(YamlFile.Value section, String indent) {
        StringBuilder text = new StringBuilder();
        ((YamlFile.Keys) section).keys().forEach((key, value) -> {
            text.append(indent).append(YamlEdit.flow(new YamlFile.Text(key))).append(':');
            text.append(
                    value instanceof YamlFile.Keys inner && !inner.keys().isEmpty()
                            ? "\n" + yaml(inner, indent + "  ")
                            : " " + YamlEdit.flow(value) + "\n");
        });
        return text.toString();
    }

    @Override
    public void close() {
        Threads.finish(thread);
    }
}

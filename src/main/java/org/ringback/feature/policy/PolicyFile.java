package org.ringback.feature.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.common.WholeFile;
import org.ringback.config.TextFile;
import org.ringback.config.YamlEdit;
import org.ringback.config.YamlFile;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.feature.history.records.Change;
import org.ringback.feature.reviews.Review;
import org.ringback.http.access.Audit;

/** The centre's policy file, as the console changes it. One thread makes one change at a time. */
public final class PolicyFile implements PolicyEditor, AutoCloseable {
    private static final String NAME = "The policy";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final ExecutorService thread = Threads.single(ThreadName.POLICY);
    private final Path file;
    private final Path earlier;
    private final Function<Policy, CompletableFuture<Policy>> rules;
    private final Audit audit;
    private volatile YamlFile inForce;
    private volatile Consumer<YamlFile> watcher = policy -> {};

    public PolicyFile(Path file, Path dataFolder, Function<Policy, CompletableFuture<Policy>> rules, Audit audit) {
        this.file = file;
        this.earlier = dataFolder.resolve("earlier-policies");
        this.rules = rules;
        this.audit = audit;
        this.inForce = parse(text());
    }

    /** Tells it of the policy in force, now and after each change. Call it before the rules start. */
    public void watch(Consumer<YamlFile> next) {
        watcher = next;
        next.accept(inForce);
    }

    @Override
    public CompletableFuture<Current> current() {
        return CompletableFuture.supplyAsync(
                () -> {
                    String text = text();
                    List<AnswerTarget> targets = inForce.as(Policy.class).reports().inForce().stream()
                            .map(it -> new AnswerTarget(it.goal(), it.seconds(), it.inBusyHour()))
                            .toList();
                    return new Current(Secrets.digest(text), text, PolicyKeys.settings(inForce), targets);
                },
                thread);
    }

    @Override
    public CompletableFuture<Review> check(Change change, @Nullable String version) {
        return CompletableFuture.supplyAsync(
                () -> {
                    String text = text();
                    requireSeen(text, change, version);
                    return review(text, parse(edited(text, change)));
                },
                thread);
    }

    @Override
    public CompletableFuture<Review> apply(String by, Change change, @Nullable String version) {
        return CompletableFuture.supplyAsync(
                () -> {
                    String old = text();
                    requireSeen(old, change, version);
                    String text = edited(old, change);
                    YamlFile proposed = parse(text);
                    Review review = review(text, proposed);
                    if (!text.equals(old)) {
                        keep(old, text);
                    }
                    rules.apply(proposed.as(Policy.class)).join();
                    inForce = proposed;
                    watcher.accept(proposed);
                    review.differences().stream()
                            .map(it -> audit.record(by, "policy.change", describe(it)))
                            .toList()
                            .forEach(logged ->
                                    logged.exceptionally(shownOnHealth -> null).join());
                    return review;
                },
                thread);
    }

    private void requireSeen(String text, Change change, @Nullable String version) {
        if (version == null) {
            return;
        }
        if (!version.equals(Secrets.digest(text))) {
            throw new Outdated("Someone else has changed the policy. Look at the difference again.");
        }
        // Single keys are edited from the values in force, which a change by hand is not yet among.
        if (change instanceof SetKeys keys) {
            for (Difference byHand : PolicyKeys.differences(inForce, parse(text))) {
                if (keys.values().containsKey(byHand.key())) {
                    throw new Outdated("Someone has changed " + byHand.key()
                            + " in the file by hand. Apply that first, under Policy file.");
                }
            }
        }
    }

    private Review review(String text, YamlFile proposed) {
        Reporting reports = proposed.as(Policy.class).reports();
        Reporting.Target first = reports.targets().get(0);
        boolean overridden = !first.equals(reports.main())
                && !first.equals(inForce.as(Policy.class).reports().targets().get(0));
        String warning = "The first target has no effect while reports.preset is set: %d%% in %s is in force."
                .formatted(
                        Math.round(100 * reports.main().goal()),
                        Words.seconds(reports.main().within()));
        return new Review(Secrets.digest(text), PolicyKeys.differences(inForce, proposed), overridden ? warning : null);
    }

    /** Of a list, only the items that came or went. */
    private static String describe(Difference difference) {
        List<String> gone = difference.before().stream()
                .filter(line -> !difference.after().contains(line))
                .toList();
        List<String> come = difference.after().stream()
                .filter(line -> !difference.before().contains(line))
                .toList();
        return difference.key() + ": "
                + (gone.isEmpty() && come.isEmpty()
                        ? "a new order"
                        : Stream.of(gone, come)
                                .map(lines -> lines.isEmpty() ? "nothing" : String.join("; ", lines))
                                .collect(joining(" → ")));
    }

    private String edited(String text, Change change) {
        if (change instanceof Whole whole) {
            return whole.yaml();
        }
        parse(text);
        String edited = text;
        for (Map.Entry<String, String> entry : ((SetKeys) change).values().entrySet()) {
            if (!entry.getKey().matches("\\w+(\\.\\w+){0,5}")) {
                throw new Failure("A key is written with dots, such as outcomes.openLineAfter.");
            }
            YamlFile.Value value = entry.getValue().isBlank()
                    ? new YamlFile.Blank()
                    : YamlFile.parse(entry.getKey(), file, entry.getValue()).root();
            edited = YamlEdit.set(edited, List.of(entry.getKey().split("\\.")), value);
        }
        return edited;
    }

    private YamlFile parse(String text) {
        return YamlFile.parse(NAME, file.toAbsolutePath().resolveSibling(""), text)
                .over(PolicyKeys.defaults());
    }

    private String text() {
        return Files.exists(file) ? TextFile.read(file, null).replace("\r\n", "\n") : "";
    }

    private void keep(String old, String text) {
        try {
            if (!old.isEmpty()) {
                WholeFile.syncName(Files.createDirectories(earlier));
                WholeFile.replace(
                        earlier.resolve("until-" + STAMP.format(Instant.now()) + ".yaml"), old.getBytes(UTF_8));
            }
            WholeFile.replace(file, text.getBytes(UTF_8));
        } catch (IOException fault) {
            throw new Failure("Nothing was changed, because " + file + " or its folder cannot be written", fault);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}

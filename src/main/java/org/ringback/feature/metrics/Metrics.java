package org.ringback.feature.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.position.Activity;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;
import org.ringback.engine.Health;
import org.ringback.feature.reports.Today;

/** Counts, waits and the state of the centre. No label names a caller or a call taker. */
public final class Metrics implements AutoCloseable {
    private static final List<Duration> BUCKETS = Stream.of(1, 2, 3, 5, 10, 15, 20, 30, 40, 60, 120, 300)
            .map(Duration::ofSeconds)
            .toList();

    private record LineMeters(Timer answered, Timer abandoned, Counter offered) {}

    private record TargetMeters(Counter offered, Counter inTime) {}

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<LineKind, LineMeters> lines = new ConcurrentHashMap<>();
    private final Map<Duration, TargetMeters> targets = new ConcurrentHashMap<>();
    private final MultiGauge goals = MultiGauge.builder("ringback.target.goal")
            .description("The share of calls that a target wants answered in its time")
            .register(registry);
    private final MultiGauge parts = MultiGauge.builder("ringback.part.up")
            .description("Whether a part is up, as on /health")
            .register(registry);
    private final Health health;
    private final Supplier<Policy> policy;

    public Metrics(Today live, Health health, Supplier<Policy> policy, Clock clock) {
        this.health = health;
        this.policy = policy;
        List.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new ProcessorMetrics(), new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
        // A counter that first appears above zero loses that much from every rate.
        Stream.of(LineKind.values()).forEach(this::line);
        policy.get().reports().inForce().forEach(target -> target(target.within()));
        watch(live, clock);
        live.onSettled(this::count);
    }

    /** In Prometheus's text format. */
    public synchronized String scrape() {
        goals.register(
                policy.get().reports().inForce().stream()
                        .map(target -> MultiGauge.Row.of(
                                within(target.within()).and("busy_hour", String.valueOf(target.inBusyHour())),
                                target.goal()))
                        .toList(),
                true);
        parts.register(
                health.reports().stream()
                        .map(part -> MultiGauge.Row.of(Tags.of("part", part.part()), part.up() ? 1 : 0))
                        .toList(),
                true);
        return registry.scrape();
    }

    private void watch(Today live, Clock clock) {
        Supplier<Stream<Instant>> waiting =
                () -> live.waiting().stream().filter(Today.Waiting::emergency).map(Today.Waiting::since);
        Function<Stream<Instant>, Number> oldest = times -> times.min(Comparator.naturalOrder())
                .map(since -> Math.max(0, clock.millis() - since.toEpochMilli()) / 1000.0)
                .orElse(0.0);
        gauge(
                "switch.in.sight",
                "Whether the switch can be seen",
                Tags.empty(),
                () -> live.floor().inSight() ? 1 : 0);
        gauge(
                "calls.waiting",
                "Emergency calls not yet answered",
                Tags.empty(),
                () -> waiting.get().count());
        gauge("longest.wait.seconds", "The longest wait among them", Tags.empty(), () -> oldest.apply(waiting.get()));
        gauge(
                "oldest.callback.seconds",
                "The age of the oldest callback that is not yet dialled",
                Tags.empty(),
                () -> oldest.apply(live.owed().stream()
                        .filter(callback -> callback.state() != Callback.State.DIALLING)
                        .map(Today.Owed::since)));
        for (Callback.State state : List.of(Callback.State.WAITING, Callback.State.HELD, Callback.State.DIALLING)) {
            gauge(
                    "callbacks.outstanding",
                    "Callbacks not yet finished",
                    Tags.of("state", label(state)),
                    () -> live.owed().stream()
                            .filter(callback -> callback.state() == state)
                            .count());
        }
        for (Activity activity : Activity.values()) {
            gauge(
                    "positions",
                    "Positions, by what they are doing",
                    Tags.of("activity", label(activity)),
                    () -> live.floor().seats().stream()
                            .filter(seat -> seat.countsAs() == activity)
                            .count());
        }
    }

    private void gauge(String name, String description, Tags tags, Supplier<Number> value) {
        Gauge.builder("ringback." + name, value)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private void count(CallRow call) {
        LineMeters line = line(call.line());
        line.offered().increment();
        if (call.timed()) {
            (call.answered() ? line.answered() : line.abandoned()).record(Duration.ofMillis(call.waitMillis()));
        }
        if (call.emergency()) {
            Set<Duration> counted = new HashSet<>();
            for (Reporting.Target target : policy.get().reports().inForce()) {
                if (counted.add(target.within())) {
                    target(target.within()).offered().increment();
                    target(target.within()).inTime().increment(call.meets(target) ? 1 : 0);
                }
            }
        }
    }

    private LineMeters line(LineKind line) {
        return lines.computeIfAbsent(
                line,
                any -> new LineMeters(
                        waits("answer", "From a call's arrival to its answer", label(line)),
                        waits("abandon", "From a call's arrival to its end, where nobody answered", label(line)),
                        counter("calls.offered", "Calls answered or abandoned", Tags.of("line", label(line)))));
    }

    private TargetMeters target(Duration limit) {
        return targets.computeIfAbsent(
                limit,
                any -> new TargetMeters(
                        counter("target.offered", "Emergency calls judged against a time", within(limit)),
                        counter("target.in.time", "Emergency calls answered within that time", within(limit))));
    }

    private Timer waits(String kind, String description, String line) {
        return Timer.builder("ringback." + kind + ".wait")
                .description(description)
                .tag("line", line)
                .serviceLevelObjectives(BUCKETS.toArray(Duration[]::new))
                .register(registry);
    }

    private Counter counter(String name, String description, Tags tags) {
        return Counter.builder("ringback." + name)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private static Tags within(Duration limit) {
        return Tags.of(
                "within",
                BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString());
    }

    private static String label(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT);
    }

    @Override
    public void close() {
        registry.close();
    }
}

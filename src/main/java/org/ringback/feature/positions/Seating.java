package org.ringback.feature.positions;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.common.JsonFile;
import org.ringback.core.id.PositionId;
import org.ringback.core.position.PositionEvent;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.storage.copy.CopiedTable;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.copy.RowType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps who sits at each position through a restart. The switch keeps whether it is ready, but knows no names. */
public final class Seating implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Seating.class);

    /** Longer than any shift. A call with no call taker's name is better than one with the wrong name. */
    static final Duration STALE_AFTER = Duration.ofDays(1);

    /** A seat that has not changed is written again after this, so that it does not go stale on a working floor. */
    private static final Duration RESAVE_AFTER = Duration.ofHours(1);

    record Sitter(String position, String person) {}

    /** The file of a release before format 13. */
    record Saved(Instant at, List<Sitter> sitters) {}

    /** @param person null once they have left */
    record Row(String position, @Nullable String person, Instant at, long version) {}

    private static final RowType<Row> TYPE = new RowType<>() {
        @Override
        public String table() {
            return "seats";
        }

        @Override
        public Class<Row> type() {
            return Row.class;
        }

        @Override
        public String id(Row row) {
            return row.position;
        }

        @Override
        public Row merge(Row first, Row second) {
            return second.version > first.version ? second : first;
        }

        @Override
        public String oldFile() {
            return "seating.json";
        }

        @Override
        public List<Row> readOld(Path file) {
            try {
                return new JsonFile<>(file, Saved.class)
                        .read().stream()
                                .flatMap(saved -> saved.sitters().stream()
                                        .map(it -> new Row(
                                                requireNonNull(it.position()),
                                                it.person(),
                                                requireNonNull(saved.at()),
                                                0)))
                                .toList();
            } catch (RuntimeException unreadable) {
                LOG.warn("{} cannot be read, so each call taker must press Sit here again", file);
                return List.of();
            }
        }
    };

    public static final RowType<?> TABLE = TYPE;

    private final ExecutorService writer = Threads.single(ThreadName.SEATING);
    private final LocalCopies copies;
    private final CopiedTable<Row> table;
    private final InstantSource clock;

    public Seating(LocalCopies copies, InstantSource clock) {
        this.copies = copies;
        this.table = copies.table(TYPE);
        this.clock = clock;
    }

    public PositionEvent.Reseated recovered() {
        return new PositionEvent.Reseated(table.all().stream()
                .filter(row ->
                        row.person() != null && row.at().plus(STALE_AFTER).isAfter(clock.instant()))
                .collect(Collectors.toUnmodifiableMap(
                        row -> new PositionId(row.position()), row -> requireNonNull(row.person()))));
    }

    /** Writes in the order of asking, and never blocks. */
    public CompletableFuture<Void> save(Map<PositionId, String> people) {
        Map<PositionId, String> seated = Map.copyOf(people);
        return CompletableFuture.runAsync(() -> write(seated), writer).thenCompose(written -> copies.handedOn());
    }

    private void write(Map<PositionId, String> people) {
        Instant now = clock.instant();
        Set<String> positions = new HashSet<>();
        people.keySet().forEach(position -> positions.add(position.value()));
        table.all().stream().filter(row -> row.person() != null).forEach(row -> positions.add(row.position()));
        List<Row> changed = new ArrayList<>();
        for (String position : positions) {
            String person = people.get(new PositionId(position));
            Row last = table.get(position).orElse(new Row(position, null, now, 0));
            if (!Objects.equals(last.person(), person)
                    || last.at().plus(RESAVE_AFTER).isBefore(now)) {
                changed.add(new Row(position, person, now, RowType.versionAfter(last.version())));
            }
        }
        table.put(changed);
    }

    @Override
    public void close() {
        Threads.finish(writer);
    }
}

package org.ringback.feature.identity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Comparator.comparingLong;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.IntStream;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.http.access.RequestLog;
import org.ringback.storage.copy.CopiedTable;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.copy.RowType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest idempotency keys, in their table. */
public final class RequestKeys implements RequestLog, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RequestKeys.class);
    private static final int MOST_WAITING = 1_000;

    /** Old keys go this many at a time, since that writes the whole copy. */
    private static final int SLACK = MOST_KEYS / 10;

    record Row(String key, long version) {}

    private static final RowType<Row> TYPE = new RowType<>() {
        @Override
        public String table() {
            return "request_keys";
        }

        @Override
        public Class<Row> type() {
            return Row.class;
        }

        @Override
        public String id(Row row) {
            return row.key;
        }

        @Override
        public Row merge(Row first, Row second) {
            return second.version > first.version ? second : first;
        }

        @Override
        public List<Row> spent(Collection<Row> rows) {
            return rows.size() <= MOST_KEYS + SLACK
                    ? List.of()
                    : rows.stream()
                            .sorted(comparingLong(Row::version))
                            .limit(rows.size() - MOST_KEYS)
                            .toList();
        }

        @Override
        public String oldFile() {
            return "request-keys";
        }

        @Override
        public List<Row> readOld(Path file) {
            try {
                List<String> lines = Files.readAllLines(file, ISO_8859_1);
                return IntStream.range(Math.max(0, lines.size() - MOST_KEYS), lines.size())
                        .filter(at -> lines.get(at).matches("[!-~]{1,190}"))
                        .mapToObj(at -> new Row(lines.get(at), at))
                        .toList();
            } catch (IOException fault) {
                LOG.warn("Cannot read {}: {}", file, Failure.reason(fault));
                return List.of();
            }
        }
    };

    public static final RowType<?> TABLE = TYPE;

    private final ExecutorService disk =
            Threads.bounded(ThreadName.REQUEST_KEYS, MOST_WAITING, new ThreadPoolExecutor.DiscardPolicy());
    private final LocalCopies copies;
    private final CopiedTable<Row> table;
    private long last;

    public RequestKeys(LocalCopies copies) {
        this.copies = copies;
        table = copies.table(TYPE);
        last = table.all().stream().mapToLong(Row::version).max().orElse(0);
    }

    @Override
    public List<String> keys() {
        return table.all().stream()
                .sorted(comparingLong(Row::version))
                .map(Row::key)
                .toList();
    }

    @Override
    public CompletableFuture<Void> add(String key) {
        return CompletableFuture.runAsync(
                        () -> {
                            last = RowType.versionAfter(last);
                            table.put(List.of(new Row(key, last)));
                        },
                        disk)
                .thenCompose(written -> copies.handedOn());
    }

    @Override
    public void close() {
        Threads.finish(disk);
    }
}

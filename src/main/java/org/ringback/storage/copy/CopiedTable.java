package org.ringback.storage.copy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This server's copy of one table, in memory and in a file. Reads never block. A change returns once it is on disk, and
 * never waits for the database: {@link LocalCopies} takes it there.
 */
public final class CopiedTable<T> {
    private static final Logger LOG = LoggerFactory.getLogger(CopiedTable.class);

    final RowType<T> type;
    private final CopyFile<T> file;
    private final Path oldFile;
    private final Runnable onChange;
    private final Map<String, T> rows = new ConcurrentHashMap<>();
    private final Set<String> unsent = ConcurrentHashMap.newKeySet();
    private final AtomicLong changes = new AtomicLong();

    /**
     * An earlier release's file stands in for the table until this copy has met it. It is never written to the copy.
     */
    private volatile Map<String, T> old = Map.of();

    private volatile @Nullable Failure oldFault;
    private boolean whole;
    private boolean fileIsBehind;

    CopiedTable(Path folder, RowType<T> type, Runnable onChange) {
        this.type = type;
        this.onChange = onChange;
        file = new CopyFile<>(folder, type);
        oldFile = folder.resolve(type.oldFile());
        try {
            read();
        } catch (IOException fault) {
            LOG.warn("Cannot read {}: {}", file.path(), Failure.reason(fault));
        }
    }

    public Optional<T> get(String id) {
        // In this order, since the old rows go only after the table's have come.
        T earlier = old.get(id);
        T row = rows.get(id);
        return row == null
                ? Optional.ofNullable(earlier)
                : Optional.of(earlier == null ? row : type.merge(earlier, row));
    }

    public List<T> all() {
        Map<String, T> all = new HashMap<>(old);
        rows.forEach((id, row) -> all.merge(id, row, type::merge));
        return List.copyOf(all.values());
    }

    /** It goes up after each change, from wherever. */
    public long changes() {
        return changes.get();
    }

    /** How many rows the database has yet to be given. */
    public int unsent() {
        return unsent.size();
    }

    /**
     * Takes in what another process has written.
     *
     * @throws Failure if the copy, or a file from an earlier release that is still in use, cannot be read
     */
    public synchronized void refresh() {
        try {
            read();
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file.path(), fault);
        }
        if (oldFault != null) {
            readOldFile();
        }
        Failure fault = oldFault;
        if (fault != null) {
            throw fault;
        }
    }

    /**
     * Works out a change while no other process can make one.
     *
     * @throws Failure if it cannot be written, and then nothing is changed
     */
    public synchronized void change(Supplier<List<T>> change) {
        try (FileChannel lock = file.lock()) {
            refresh();
            Map<String, T> changed = differing(change.get());
            write(changed);
            take(changed);
            unsent.addAll(changed.keySet());
        } catch (IOException fault) {
            throw new Failure("Cannot write " + file.path(), fault);
        }
        onChange.run();
    }

    /** For a change that a full disk must not stop. It then goes to the database alone. */
    public synchronized void put(List<T> changed) {
        if (!changed.isEmpty()) {
            unsent.addAll(keep(changed).keySet());
            onChange.run();
        }
    }

    /** Only for the active server and commands: a standby's file is as old as its last term. */
    synchronized void readOldFile() {
        try {
            Map<String, T> read = new HashMap<>();
            if (!whole && Files.exists(oldFile)) {
                type.readOld(oldFile).forEach(row -> read.put(type.id(row), row));
            }
            old = read;
            oldFault = null;
            changes.incrementAndGet();
        } catch (Failure unreadable) {
            oldFault = unreadable;
        }
    }

    /** What an empty table is to be filled with. Empty while that cannot be read. */
    synchronized Optional<List<T>> oldRows() {
        readOldFile();
        return oldFault == null ? Optional.of(List.copyOf(old.values())) : Optional.empty();
    }

    /** Takes in rows as the database has them. */
    synchronized void receive(List<T> stored) {
        keep(stored);
        for (T row : stored) {
            String id = type.id(row);
            if (row.equals(rows.get(id))) {
                unsent.remove(id);
            } else {
                unsent.add(id);
            }
        }
    }

    /** @param oldRowsUsed whether the table has just been filled from {@link #oldRows} */
    synchronized void receiveAll(List<T> stored, boolean oldRowsUsed) {
        boolean imported = oldRowsUsed && !whole;
        unsent.addAll(rows.keySet());
        fileIsBehind |= !whole;
        whole = true;
        receive(stored);
        old = Map.of();
        oldFault = null;
        changes.incrementAndGet();
        if (!fileIsBehind && Files.exists(oldFile)) {
            retireOldFile(imported);
        }
    }

    synchronized List<T> unsentRows(int most) {
        return unsent.stream()
                .limit(most)
                .map(rows::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Drops the spent rows, whose ids it gives, and brings the file and the memory level. */
    synchronized List<String> tidy() {
        List<String> spent = type.spent(rows.values()).stream().map(type::id).toList();
        if (!spent.isEmpty()) {
            spent.forEach(rows::remove);
            spent.forEach(unsent::remove);
            changes.incrementAndGet();
            fileIsBehind = true;
        }
        keep(List.of());
        return spent;
    }

    private Map<String, T> keep(List<T> given) {
        try {
            read();
            if (fileIsBehind || !differing(given).isEmpty()) {
                try (FileChannel lock = file.lock()) {
                    read();
                    write(differing(given));
                }
            }
        } catch (IOException fault) {
            if (!fileIsBehind) {
                LOG.warn("Cannot write {}: {}", file.path(), Failure.reason(fault));
            }
            fileIsBehind = true;
        }
        Map<String, T> changed = differing(given);
        take(changed);
        return changed;
    }

    /** What each would make of its row, where that is a change. */
    private Map<String, T> differing(Collection<T> given) {
        Map<String, T> changed = new HashMap<>();
        for (T row : given) {
            String id = type.id(row);
            T known = changed.getOrDefault(id, rows.get(id));
            T merged = known == null ? row : type.merge(row, known);
            if (!merged.equals(known)) {
                changed.put(id, merged);
            }
        }
        return changed;
    }

    private void take(Map<String, T> changed) {
        if (!changed.isEmpty()) {
            rows.putAll(changed);
            changes.incrementAndGet();
        }
    }

    /** The file never holds two versions of a row, so damage can lose a row but cannot bring an old one back. */
    private void write(Map<String, T> changed) throws IOException {
        boolean append =
                !fileIsBehind && file.exists() && changed.keySet().stream().noneMatch(rows::containsKey);
        if (append) {
            file.append(changed.values());
        } else {
            Map<String, T> all = new HashMap<>(rows);
            all.putAll(changed);
            file.replace(all.values(), whole);
            fileIsBehind = false;
        }
    }

    private void read() throws IOException {
        file.readIfChanged().ifPresent(contents -> {
            Map<String, T> changed = differing(contents.rows());
            take(changed);
            unsent.addAll(changed.keySet());
            whole |= contents.whole();
            if (whole && !old.isEmpty()) {
                old = Map.of();
                changes.incrementAndGet();
            }
            fileIsBehind = contents.damaged()
                    || whole != contents.whole()
                    || !new HashSet<>(contents.rows()).containsAll(rows.values());
        });
    }

    private void retireOldFile(boolean imported) {
        try {
            if (imported) {
                Files.delete(oldFile);
            } else {
                Path aside = oldFile.resolveSibling(type.oldFile() + ".unused");
                Files.move(oldFile, aside, StandardCopyOption.REPLACE_EXISTING);
                LOG.info("The table {} has taken the place of {}, which is kept as {}", type.table(), oldFile, aside);
            }
        } catch (IOException fault) {
            LOG.warn("{} is no longer used, and cannot be removed: {}", oldFile, Failure.reason(fault));
        }
    }
}

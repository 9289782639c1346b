package org.ringback.storage.copy;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** What a {@link CopiedTable} holds. */
public interface RowType<T> {
    String table();

    Class<T> type();

    String id(T row);

    /**
     * Joins two versions of a row. Copies meet in any order and any number of times, so an older version must never
     * undo a newer one. Where neither is newer, it is the first.
     */
    T merge(T first, T second);

    /** The rows that are to be deleted, which bounds the table. It must be harmless for one to come back. */
    default List<T> spent(Collection<T> rows) {
        return List.of();
    }

    /** The file in the data folder that held these before format 13. */
    String oldFile();

    /** Its rows, each older than any change. A {@code Failure} leaves the file in use, to be read again. */
    List<T> readOld(Path file);

    /** The version of a change. The time orders two servers' changes, and a clock that is set back undoes none. */
    static long versionAfter(long last) {
        return Math.max(last + 1, System.currentTimeMillis());
    }
}

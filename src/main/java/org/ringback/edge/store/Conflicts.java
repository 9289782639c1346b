package org.ringback.edge.store;

import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;

/** Galera settles two nodes' writes to one row by refusing one of them. That is no outage, so it is tried again. */
final class Conflicts {
    static final int TRIES = 8;
    private static final String SERIALIZATION_FAILURE = "40001";

    private Conflicts() {}

    /** @param transaction must be safe to repeat */
    static void outlast(Runnable transaction) {
        for (int tried = 1; ; tried++) {
            try {
                transaction.run();
                return;
            } catch (JdbiException fault) {
                if (tried == TRIES || !isConflict(fault)) {
                    throw fault;
                }
            }
        }
    }

    private static boolean isConflict(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .anyMatch(
                        cause -> cause instanceof SQLException sql && SERIALIZATION_FAILURE.equals(sql.getSQLState()));
    }
}

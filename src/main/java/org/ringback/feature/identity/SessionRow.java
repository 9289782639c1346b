package org.ringback.feature.identity;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.ringback.common.JsonFile;
import org.ringback.engine.Failure;
import org.ringback.storage.copy.RowType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A session, as it is stored.
 *
 * @param until when the row may go, since no copy of the session could hold by then
 */
record SessionRow(Sessions.SignIn signIn, State state, Instant savedAt, Instant until, long version) {
    private static final Logger LOG = LoggerFactory.getLogger(SessionRow.class);

    enum State {
        OPEN,
        /** It ran out. A server that was cut off may think so of a session that is in use on the other. */
        LAPSED,
        /** Signed out, or no longer its user's. Nothing undoes this. */
        ENDED
    }

    static final RowType<SessionRow> TYPE = new RowType<>() {
        @Override
        public String table() {
            return "sessions";
        }

        @Override
        public Class<SessionRow> type() {
            return SessionRow.class;
        }

        @Override
        public String id(SessionRow row) {
            return row.signIn.digest();
        }

        @Override
        public SessionRow merge(SessionRow first, SessionRow second) {
            if ((first.state == State.ENDED) != (second.state == State.ENDED)) {
                return first.state == State.ENDED ? first : second;
            }
            return second.version > first.version ? second : first;
        }

        @Override
        public List<SessionRow> spent(Collection<SessionRow> rows) {
            // By this clock and by the latest row, so that one wrong clock drops nothing.
            Instant now = Instant.now();
            Instant latest = rows.stream()
                    .map(SessionRow::savedAt)
                    .max(Instant::compareTo)
                    .orElse(now);
            return rows.stream()
                    .filter(row -> row.until.isBefore(now) && row.until.isBefore(latest))
                    .toList();
        }

        @Override
        public String oldFile() {
            return "sessions.json";
        }

        @Override
        public List<SessionRow> readOld(Path file) {
            try {
                return new JsonFile<>(file, Sessions.Saved.class)
                        .read().stream()
                                .flatMap(saved -> saved.sessions().stream()
                                        .map(session -> new SessionRow(
                                                session.signIn(),
                                                State.OPEN,
                                                saved.at(),
                                                saved.at().plus(Duration.ofDays(1)),
                                                0)))
                                .toList();
            } catch (Failure unreadable) {
                LOG.warn("Everyone must sign in again: {}", unreadable.getMessage());
                return List.of();
            }
        }
    };
}

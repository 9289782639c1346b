package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.SqlLogger;
import org.jdbi.v3.core.statement.StatementContext;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Point;
import org.ringback.core.turn.Effect;
import org.ringback.engine.port.Archive;
import org.ringback.feature.history.OnHistory;
import org.ringback.feature.search.IncidentQuery;
import org.ringback.feature.search.IncidentSearch;

/** SQLite keeps no statistics here, so it plans a query on a few rows as it does on millions. */
class SqlitePlansTest extends OnHistory {
    private static final PhoneNumber NUMBER = new PhoneNumber(Story.NUMBER);

    private final Set<String> statements = ConcurrentHashMap.newKeySet();

    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }

    /** The steps of the plans of the work's statements. */
    private List<String> steps(Runnable work) {
        Jdbi jdbi = store.journal().database().jdbi();
        statements.clear();
        jdbi.setSqlLogger(new SqlLogger() {
            @Override
            public void logBeforeExecution(StatementContext statement) {
                statements.add(statement.getParsedSql().getSql());
            }
        });
        work.run();
        jdbi.setSqlLogger(SqlLogger.NOP_SQL_LOGGER);
        List<String> steps = new ArrayList<>();
        try (Connection connection = store.journal().database().connectAlone();
                Statement explain = connection.createStatement()) {
            for (String sql : statements) {
                try (ResultSet plan = explain.executeQuery("EXPLAIN QUERY PLAN " + sql)) {
                    while (plan.next()) {
                        steps.add(plan.getString("detail"));
                    }
                }
            }
        } catch (SQLException fault) {
            throw new IllegalStateException(fault);
        }
        return steps;
    }

    @Test
    void aHistoryCheckReadsEachTableByWhatItSeeks() {
        load(HEADINGS + AT_ELK);
        store.journal().append(Story.fullCase());
        store.journal().caughtUp().join();

        List<String> steps = steps(() -> {
            check(HistoryQuery.NOTHING.and(NUMBER, "14 Elk St"));
            check(HistoryQuery.NOTHING.and(NUMBER, null).at(List.of(new Point(38.9, -104.7))));
        });

        // A subquery's result and the lists of imports and maps are short.
        assertThat(steps)
                .filteredOn(step -> step.matches("(SCAN|SEARCH) (?!(t|history_batches)$|county_maps\\b).*"))
                .hasSizeGreaterThan(15)
                .allMatch(step ->
                        step.matches("SEARCH (?!.*AUTOMATIC).*\\((id|record_id|term|phone|callback_number)=.*"));
        assertThat(steps).anyMatch(step -> step.contains("COVERING INDEX calls_by_callback_number"));
    }

    @Test
    void aListReadsOnlyItsPageAndSortsNothing() {
        List<String> steps = steps(() -> {
            store.archive()
                    .calls(new Archive.CallSearch(null, null, null, null), ALL)
                    .join();
            store.archive().incidents(null, ALL).join();
            store.archive().incidents(true, ALL).join();
            store.archive().callbacks(null, ALL).join();
            Stream.of(Archive.Flag.values())
                    .forEach(flag -> store.archive().calls(flag, NOON, ALL).join());
        });

        assertThat(steps)
                .map(step -> step.replaceFirst("SEARCH \\w+ USING INDEX (\\w+) .*created_ms.*", "$1"))
                .containsExactlyInAnyOrder(
                        "calls_by_time",
                        "incidents_by_time",
                        "incidents_by_open",
                        "callbacks_by_time",
                        "calls_by_record_reported",
                        "calls_by_alerting",
                        "calls_by_never_queried",
                        "calls_by_tty_test");
    }

    @Test
    void aSearchByNumberOrAddressDoesNotGoThroughTheYears() {
        List<String> steps = steps(() -> {
            store.archive()
                    .calls(new Archive.CallSearch(NUMBER, null, null, null), ALL)
                    .join();
            store.archive()
                    .calls(new Archive.CallSearch(null, "14 Elk St", null, null), ALL)
                    .join();
            new IncidentSearch(store.journal().archive(), store.seals())
                    .find(IncidentQuery.ANY.withAddress("14 Elk St").withOpen(false), ALL)
                    .join();
        });

        assertThat(steps).isNotEmpty().noneMatch(step -> step.startsWith("SCAN") || step.contains("created_ms"));
    }

    private void check(HistoryQuery query) {
        store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("call"), 1, query, REACH, new PhoneRisk.Query(query.numbers(), Instant.EPOCH)))
                .join();
    }
}

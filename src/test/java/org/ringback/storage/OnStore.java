package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.engine.Health;
import org.ringback.engine.port.Archive;
import org.ringback.storage.sql.DatabaseSettings;

/** A fresh store for each test, on whichever database the subclass gives. */
public abstract class OnStore {
    public static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    public static final Archive.Range ALL = new Archive.Range(1000, null);

    @TempDir
    public Path folder;

    public Health health;
    public Storage store;

    /** The same, for the length of one test. */
    public abstract DatabaseSettings database();

    public static Records domestic(String id, String type, Instant at, String number, String address) {
        Incident incident = Incident.open(new IncidentId(id), at, new Response(type, 2, Response.Contact.Y, 2), "Text")
                .withAddress(address)
                .withCallbackNumber(PhoneNumber.parse(number).orElse(null));
        return new Records(List.of(), List.of(incident), List.of());
    }

    public static Records call(String id, Instant at, String ani) {
        return new Records(
                List.of(Call.arriving(new CallId(id), at, new PhoneNumber(ani), Story.DEFAULTS.numbers())),
                List.of(),
                List.of());
    }

    @BeforeEach
    public void open() {
        health = new Health();
        store = Storage.open(folder, database(), health);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(health.reports()).allMatch(Health.Report::up));
    }

    @AfterEach
    public void close() {
        store.close();
    }
}

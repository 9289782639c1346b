package org.ringback.storage.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.model.call.DialogKey;
import org.ringback.engine.port.Invites;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;

class InviteRelayTest implements Invites {
    private final List<String> delivered = new ArrayList<>();

    @Override
    public void keep(DialogKey key, byte[] invite) {
        delivered.add("kept " + key.key());
    }

    @Override
    public void moved(String dialog, byte[] request) {
        delivered.add("moved " + dialog);
    }

    @Override
    public void refused(DialogKey key, int status) {
        delivered.add(status + " for " + key.key());
    }

    @Test
    void o9_aRefusalAtTheStandbysDoorReachesTheActiveServer(@TempDir Path folder) {
        DialogKey call = new DialogKey("a".repeat(24), false);
        try (Database database = new Database(folder, DatabaseSettings.EMBEDDED);
                InviteRelay relay = new InviteRelay(database)) {
            database.prepare(Storage.TABLES);
            relay.keep(call, new byte[1]);
            relay.refused(call, 488);

            await().atMost(Duration.ofSeconds(30)).until(() -> {
                database.jdbi().useTransaction(handle -> InviteRelay.deliver(handle, this));
                return delivered.size() == 2;
            });
        }
        assertThat(delivered).containsExactlyInAnyOrder("kept " + call.key(), "488 for " + call.key());
    }
}

package org.ringback.feature.texts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.id.CallId;
import org.ringback.engine.Health;
import org.ringback.engine.port.TextInbox;
import org.ringback.http.access.Audit;
import org.ringback.storage.sql.DatabaseSettings;

class PicturesTest {
    @Test
    void onlyPicturesPastTheirTimeAreDeletedAndEachIsLogged(@TempDir Path folder) {
        CallId call = new CallId("text-a");
        List<String> logged = new ArrayList<>();
        Audit audit = mock(Audit.class, record -> {
            logged.add(record.getArgument(2));
            return CompletableFuture.completedFuture(null);
        });
        try (Storage storage = Storage.open(folder, DatabaseSettings.EMBEDDED, new Health());
                Pictures pictures = new Pictures(storage.journal().database())) {
            storage.journal().caughtUp().join();
            byte[] largest = new byte[TextInbox.LARGEST_PICTURE];
            pictures.add("one", call, "image/png", largest).join();

            pictures.sweep(Instant.now().minusSeconds(3600), audit);
            assertThat(pictures.find(call, "one").join().orElseThrow().content().length())
                    .isEqualTo(largest.length);
            assertThat(pictures.find(new CallId("text-b"), "one").join()).isEmpty();

            pictures.sweep(Instant.now().plusSeconds(1), audit);
            assertThat(pictures.find(call, "one").join()).isEmpty();
            assertThat(logged).containsExactly("text-a");
        }
    }
}

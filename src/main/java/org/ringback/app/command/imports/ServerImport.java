package org.ringback.app.command.imports;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ringback.app.ApiClient;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.imports.ImportFile;
import org.ringback.feature.imports.ImportRoutes;
import org.ringback.feature.imports.Survey;
import org.ringback.feature.imports.Uploads;
import org.ringback.http.WebSettings;
import org.ringback.http.access.Role;

/** Imports through a running server's API, since only one process can have the embedded database open. */
final class ServerImport implements ImportTarget {
    private static final Duration POLL_EVERY = Duration.ofMillis(200);
    private static final ObjectMapper JSON =
            JsonMapper.builder().addModule(new JavaTimeModule()).build();

    private final ApiClient api;
    private @Nullable String checked;

    ServerImport(WebSettings settings) {
        if (settings.tls() != null) {
            throw new Failure(
                    "The server has the database open, and speaks only TLS. Use the console's import screen.");
        }
        Secret token = settings.tokens().stream()
                .filter(it -> it.roles() == null || it.roles().contains(Role.ADMINISTRATOR))
                .findFirst()
                .orElseThrow(
                        () -> new Failure(
                                "The server has the database open, and api.tokens has none with the role administrator. Add one, or use the console's import screen."))
                .secret();
        Endpoint listen = settings.listen();
        api = new ApiClient(
                listen.host().matches("0\\.0\\.0\\.0|\\[?::]?") ? new Endpoint("127.0.0.1", listen.port()) : listen,
                token);
    }

    @Override
    public Survey compare(Path file, ImportFile.Plan plan, IntConsumer progress) {
        String upload = "/history/uploads/"
                + api.post("/history/uploads", Map.of("file", file.getFileName().toString()))
                        .path("id")
                        .asText();
        try (InputStream in = Files.newInputStream(file)) {
            long offset = 0;
            for (byte[] part = in.readNBytes(ImportRoutes.LARGEST_PART);
                    part.length > 0;
                    part = in.readNBytes(ImportRoutes.LARGEST_PART)) {
                api.upload(upload + "/parts?offset=" + offset, part);
                offset += part.length;
            }
        } catch (IOException fault) {
            throw new Failure("It cannot be read", fault);
        }
        api.post(upload + "/check", Map.of("mapping", plan.survey().mapping()));
        checked = upload;
        return JSON.convertValue(await(upload, Uploads.Stage.READY, progress).path("survey"), Survey.class);
    }

    @Override
    public Batch load(Path file, ImportFile.Plan plan, IntConsumer progress) {
        String upload = requireNonNull(checked);
        api.post(upload + "/import", Map.of());
        return batch(await(upload, Uploads.Stage.DONE, progress).path("batch"));
    }

    @Override
    public List<Batch> batches() {
        return api.list("/history/batches?limit=1000").stream()
                .map(ServerImport::batch)
                .toList();
    }

    @Override
    public Batch undo(int batch) {
        return batch(api.post("/history/batches/" + batch + "/undo", Map.of()));
    }

    private JsonNode await(String upload, Uploads.Stage wanted, IntConsumer progress) {
        while (true) {
            JsonNode now = api.get(upload);
            if (now.has("problem")) {
                throw new Failure(now.path("problem").asText());
            }
            if (now.path("stage").asText().equals(wanted.name())) {
                return now;
            }
            progress.accept(now.path("done").asInt());
            Threads.pause(new CountDownLatch(1), POLL_EVERY);
        }
    }

    private static Batch batch(JsonNode batch) {
        return JSON.convertValue(batch, Batch.class);
    }

    @Override
    public void close() {}
}

package org.ringback.app;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.http.Json;

/** The HTTP API, as an outside program sees it. */
public final class ApiClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Endpoint address;
    private final Secret token;

    public ApiClient(Endpoint address, Secret token) {
        this.address = address;
        this.token = token;
    }

    public JsonNode get(String path) {
        return succeeded(send(request("/api/v1" + path).build()));
    }

    public JsonNode post(String path, Map<String, ?> body) {
        return succeeded(send(request("/api/v1" + path)
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body)))
                .build()));
    }

    public JsonNode upload(String path, byte[] bytes) {
        return succeeded(send(request("/api/v1" + path)
                .setHeader("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofByteArray(bytes))
                .build()));
    }

    public List<JsonNode> list(String path) {
        return get(path).path("items").valueStream().toList();
    }

    public JsonNode health() {
        return parse(send(request("/health").build()).body());
    }

    public boolean isHealthy() {
        try {
            return health().path("status").asText().equals("UP");
        } catch (Failure unreachable) {
            return false;
        }
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://" + address + path))
                .timeout(TIMEOUT)
                .header("Authorization", "Bearer " + token.value())
                .header("Content-Type", "application/json");
    }

    public HttpResponse<String> send(HttpRequest request) {
        try {
            return http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        } catch (CompletionException fault) {
            throw new Failure("Cannot reach " + address, fault);
        }
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static JsonNode succeeded(HttpResponse<String> response) {
        if (response.statusCode() >= 300) {
            throw new Failure(response.uri().getPath() + " gave " + response.statusCode() + ": " + response.body());
        }
        return parse(response.body());
    }
}

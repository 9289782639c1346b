package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.ringback.app.ApiClient;
import org.ringback.engine.Endpoint;
import org.ringback.http.Json;
import org.ringback.http.Routes;
import org.ringback.http.access.Authenticator;

/** An HTTP client with a session, as a browser would have, or with a token, or with neither. */
public final class Desk {
    private static final HttpClient PLAIN = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public final Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/json"));
    private final Supplier<Endpoint> server;

    public Desk(Supplier<Endpoint> server) {
        this.server = server;
    }

    public Desk with(String header, String value) {
        Desk other = new Desk(server);
        other.headers.putAll(headers);
        other.headers.put(header, value);
        return other;
    }

    public HttpResponse<String> signIn(String name, String password) {
        HttpResponse<String> response = post("/session", Map.of("name", name, "password", password, "position", "2"));
        keepSession(response);
        return response;
    }

    public void keepSession(HttpResponse<String> response) {
        response.headers().firstValue("Set-Cookie").ifPresent(cookie -> {
            headers.put("Cookie", cookie.replaceFirst(";.*", ""));
            headers.put(
                    Authenticator.CSRF_HEADER,
                    ApiClient.parse(response.body()).path("csrfToken").asText());
        });
    }

    public HttpResponse<String> get(String path) {
        return send("GET", path, "", HttpResponse.BodyHandlers.ofString());
    }

    public JsonNode read(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return ApiClient.parse(response.body());
    }

    public HttpResponse<String> post(String path, Map<String, ?> body) {
        return send("POST", path, Json.write(body), HttpResponse.BodyHandlers.ofString());
    }

    public <T> HttpResponse<T> send(String method, String path, String body, HttpResponse.BodyHandler<T> reader) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + server.get() + Routes.BASE + path))
                .timeout(Duration.ofSeconds(60))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        return PLAIN.sendAsync(request.build(), reader).join();
    }
}

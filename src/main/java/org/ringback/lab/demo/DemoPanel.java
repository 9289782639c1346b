package org.ringback.lab.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ringback.app.ApiClient;
import org.ringback.common.Teardown;
import org.ringback.engine.Failure;
import org.ringback.http.Json;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wiring;

/** The real console, with a panel under it that places calls and works the visitor's phone. */
public final class DemoPanel implements AutoCloseable {
    static final String VISITOR = "Visitor";

    private static final String ROUTES = "/api/v1/demo/";

    private final Teardown teardown = new Teardown();
    private final String password = Wiring.secret().value();
    private final ReverseProxy proxy;
    private final PanelPhones phones;
    private final BooleanSupplier touring;
    private volatile boolean opened;

    private record Choice(String id, String title, String hint) {}

    /** @param touring whether the scripted scenarios are still playing */
    private record PanelView(List<Choice> calls, PanelPhones.Handset phone, boolean touring) {}

    private record Refused(String detail) {}

    public DemoPanel(Lab lab, Parties parties, BooleanSupplier touring) {
        this.touring = touring;
        lab.api().post("/users", Map.of("name", VISITOR, "password", password, "roles", List.of(Role.values())));
        phones = teardown.add(new PanelPhones(parties, touring));
        proxy = teardown.add(new ReverseProxy(lab.wiring().api()));
        proxy.serve(
                "/console/main.js", exchange -> send(exchange, 200, "text/javascript", "import './demo/panel.js';"));
        serveFile("/console/demo/panel.js", "text/javascript");
        serveFile("/console/demo/panel.css", "text/css");
        proxy.serve(ROUTES, this::handle);
    }

    /** The panel's files are in the lab's jar, so the server does not have them. */
    private void serveFile(String path, String type) {
        proxy.serve(path, exchange -> send(exchange, 200, type + "; charset=utf-8", Folders.resource(path)));
    }

    /** Signs position 2 out, so that every call rings for the visitor, and lists third parties to add to a call. */
    static void prepareForVisitor(ApiClient api) {
        api.post("/positions/2/sign-out", Map.of());
        api.post(
                "/policy",
                Map.of(
                        "set",
                        Map.of(
                                "directory",
                                List.of(
                                        Map.of(
                                                "name",
                                                "Language line",
                                                "kind",
                                                "interpreter",
                                                "number",
                                                "719-555-0191"),
                                        Map.of(
                                                "name",
                                                "Ridge County 9-1-1",
                                                "kind",
                                                "centre",
                                                "number",
                                                "719-555-0192")))));
    }

    /** A link that signs the visitor in. The password follows the #, so a browser never sends it in a URL. */
    public String address() {
        return "http://" + proxy.address() + "/#demo=" + password;
    }

    String password() {
        return password;
    }

    /** Whether someone has signed in and seen the panel. */
    boolean isOpened() {
        return opened;
    }

    private void handle(HttpExchange exchange) throws IOException {
        String action = exchange.getRequestURI().getPath().substring(ROUTES.length());
        boolean isWrite = exchange.getRequestMethod().equals("POST");
        if (!isSignedIn(exchange, isWrite)) {
            refuse(exchange, 401, "Sign in first.");
            return;
        }
        opened = true;
        try {
            if (isWrite) {
                perform(action);
            }
            List<Choice> calls = PanelCalls.all().stream()
                    .map(it -> new Choice(it.id(), it.title(), it.hint()))
                    .toList();
            send(
                    exchange,
                    200,
                    "application/json",
                    Json.write(new PanelView(calls, phones.handset(), touring.getAsBoolean())));
        } catch (Failure refusal) {
            refuse(exchange, 409, String.valueOf(refusal.getMessage()));
        }
    }

    private void perform(String action) {
        if (touring.getAsBoolean()) {
            throw new Failure("A scripted call is just finishing. Try again in a moment.");
        }
        switch (action) {
            case "answer" -> phones.answer();
            case "hang-up" -> phones.hangUp();
            default ->
                phones.place(PanelCalls.all().stream()
                        .filter(it -> action.equals("calls/" + it.id()))
                        .findFirst()
                        .orElseThrow(() -> new Failure("The demo has no such call.")));
        }
    }

    /** The server checks the session. A write must also carry its CSRF token, as any other does. */
    private boolean isSignedIn(HttpExchange exchange, boolean isWrite) {
        return proxy.forward(exchange, "GET", "/api/v1/session", new byte[0])
                .filter(answer -> answer.statusCode() == 200)
                .map(answer -> ApiClient.parse(new String(answer.body(), UTF_8))
                        .path("csrfToken")
                        .asText())
                .filter(token ->
                        !isWrite || token.equals(exchange.getRequestHeaders().getFirst("X-CSRF-Token")))
                .isPresent();
    }

    private static void refuse(HttpExchange exchange, int status, String detail) throws IOException {
        send(exchange, status, "application/problem+json", Json.write(new Refused(detail)));
    }

    private static void send(HttpExchange exchange, int status, String type, String body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        ReverseProxy.send(exchange, status, body.getBytes(UTF_8));
    }

    @Override
    public void close() {
        teardown.close();
    }
}

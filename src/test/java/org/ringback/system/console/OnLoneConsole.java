package org.ringback.system.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;

/** Tests of screens that need no call: Chromium on a server of their own, signed in with every role. */
abstract class OnLoneConsole extends SignedIn {
    @TempDir
    static Path folder;

    static ApiClient api;

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        api = server.api();
        api.post("/users", Map.of("name", "Robin", "password", LoneServer.PASSWORD, "roles", List.of(Role.values())));
        signIn("Robin");
    }

    @AfterEach
    void dropDrafts() {
        browser.driver.executeScript("sessionStorage.clear()");
    }

    /** Loads the console afresh, at this place. */
    static void open(String place) {
        browser.open("http://" + server.address() + "/#/" + place);
        browser.shows(".pulse", "Live");
    }
}

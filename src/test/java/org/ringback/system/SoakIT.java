package org.ringback.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.signal.Sounds;

/** Many whole calls leave no thread, file, socket or channel behind. For a longer soak, set -Dsoak.calls. */
class SoakIT extends OnLab {
    private static final int CALLS = Integer.getInteger("soak.calls", 25);
    /** Pools grow when they are first needed, but a leak of one a call is more than this. */
    private static final int POOLS = 15;

    private int placed;

    /** It has a tap, tones, a screen that comes and goes, a playback, an incident and a callback. */
    private void wholeCall() throws IOException {
        int line = placed++ % 100;
        Subscriber who = parties.enrol(Subscriber.line(
                "72055501%02d".formatted(line), "RESD", "DOE, R", String.valueOf(700 + line), "ELK ST"));
        try (Socket screen =
                new Socket(lab.wiring().api().host(), lab.wiring().api().port())) {
            String request = "GET /api/v1/events HTTP/1.1\r\nHost: lab\r\nAuthorization: Bearer %s\r\n\r\n";
            screen.getOutputStream()
                    .write(request.formatted(lab.wiring().token().value()).getBytes(UTF_8));
            assertThat(new String(screen.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 200");

            Parties.Conversation talk = parties.connect(who.key());
            String call = "/calls/"
                    + id(parties.call(who.key(), "the answer", it -> it.has("answeredAt") && !it.has("endedAt")));
            api.post(call + "/tty-query", Map.of());
            patiently().until(() -> Sounds.isLoud(talk.caller().audio().heard()));
            talk.caller().hangUp();
            parties.takeCallback(who.number()).caller().refuse(486);
            parties.callback(who.key(), Callback.State.DONE);
            assertThat(api.send(api.request("/api/v1" + call + "/recording.wav").build())
                            .statusCode())
                    .isEqualTo(200);
            api.post("/incidents/" + id(parties.incident(who.key())) + "/close", Map.of("reason", "The soak goes on"));
        }
    }

    private static List<Path> own(String kind) throws IOException {
        try (Stream<Path> entries =
                Files.list(Path.of("/proc", Folders.read(lab.server().pidFile()).strip(), kind))) {
            return entries.toList();
        }
    }

    /** Without the JVM's own, which come and go, and of which a larger machine has more. */
    private static long threads() throws IOException {
        return own("task").stream()
                .map(task -> Folders.read(task.resolve("comm")))
                .filter(name -> !name.matches("(?s)(GC |G1 |C[12] |ForkJoinPool).*"))
                .count();
    }

    @Test
    void nothingIsLeftBehind() throws IOException {
        for (int call = 0; call < 3; call++) {
            wholeCall();
        }
        long threads = threads();
        int files = own("fd").size();

        for (int call = 0; call < CALLS; call++) {
            wholeCall();
        }

        patiently().ignoreExceptions().untilAsserted(() -> {
            assertThat(threads()).as("threads").isLessThan(threads + POOLS);
            assertThat(own("fd")).as("files and sockets").hasSizeLessThan(files + POOLS);
            assertThat(channels()).isEmpty();
        });
    }
}

package org.ringback.system;

import org.ringback.lab.LabDialplan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Rtp;
import org.ringback.lab.phone.Voice;
import org.ringback.lab.process.Programs;
import org.ringback.signal.Sounds;

/** Tests on real calls. Those in one JVM share a lab, which stops after the last, and each leaves it quiet. */
@ExtendWith(OnLab.Starter.class)
public abstract class OnLab {
    private static final AtomicInteger LINES = new AtomicInteger();

    protected static Lab lab;
    protected static Parties parties;
    protected static ApiClient api;

    /** Gives a test class a lab of its own, with this dialplan. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface With {
        LabDialplan value();
    }

    private record Running(Lab lab, Parties parties, Teardown teardown) implements AutoCloseable {
        @Override
        public void close() {
            teardown.close();
        }
    }

    static final class Starter implements BeforeAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            With with = context.getRequiredTestClass().getAnnotation(With.class);
            ExtensionContext owner = with == null ? context.getRoot() : context;
            String name = with == null ? "" : "-" + context.getRequiredTestClass().getSimpleName();
            Running running = owner.getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(
                            "lab" + name,
                            key -> start(name, with == null ? LabDialplan.RINGBACK : with.value()),
                            Running.class);
            lab = running.lab();
            parties = running.parties();
            api = lab.api();
        }

        private static Running start(String suffix, LabDialplan dialplan) {
            Teardown teardown = new Teardown();
            Runtime.getRuntime().addShutdownHook(new Thread(teardown::close));
            Path folder = Path.of("target/lab" + System.getProperty("fork", "") + suffix);
            FileTree.delete(folder);
            Lab started = teardown.add(new Lab(folder, System.err::println, new Lab.Options(1, false, dialplan)));
            started.start();
            return new Running(started, teardown.add(new Parties(started)), teardown);
        }
    }

    /** A new line, at a house of its own. */
    protected static Subscriber home() {
        int line = LINES.incrementAndGet();
        return parties.enrol(Subscriber.line(
                "%d55501%02d".formatted(List.of(303, 970, 307, 208).get(line / 100), line % 100),
                "RESD",
                "DOE, R",
                String.valueOf(100 + line),
                "ELK ST"));
    }

    protected static Subscriber homeWithHistory() {
        return parties.withHistory(home());
    }

    protected static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(60)).pollInterval(Duration.ofMillis(50));
    }

    /** Returns once Ringback has heard the caller. */
    protected static void speak(Subscriber who, PhoneCall caller) {
        caller.audio().play(Voice.talking(Duration.ofSeconds(30)));
        parties.call(who.key(), "speech", call -> call.path("contact").asText().equals("SPEECH"));
    }

    protected static void assertVoiceGoesBothWays(Parties.Conversation talk) {
        for (List<PhoneCall> way :
                List.of(List.of(talk.caller(), talk.taker()), List.of(talk.taker(), talk.caller()))) {
            way.get(1).audio().forgetHeard();
            way.get(0).audio().play(Voice.talking(Duration.ofSeconds(3)));
            patiently().until(() -> Sounds.isLoud(way.get(1).audio().heard()));
        }
    }

    /** Each is heard out of a silence, so that nobody else's voice can pass for theirs. */
    protected static void assertBothWays(PhoneCall one, PhoneCall other) {
        for (List<PhoneCall> way : List.of(List.of(one, other), List.of(other, one))) {
            Rtp ear = way.get(1).audio();
            patiently().pollInterval(Duration.ofMillis(400)).until(() -> {
                boolean quiet = !Sounds.isLoud(ear.heard());
                ear.forgetHeard();
                return quiet;
            });
            way.get(0).audio().play(Voice.talking(Duration.ofSeconds(10)));
            patiently().until(() -> Sounds.isLoud(ear.heard()));
            way.get(0).audio().hush();
        }
    }

    /** An answered call whose caller is hearing the TTY query. */
    protected static Parties.Conversation inMidQuery(Subscriber who) {
        Parties.Conversation talk = parties.connect(who.key());
        api.post(
                "/calls/" + id(parties.call(who.key(), "the answer", call -> call.has("answeredAt"))) + "/tty-query",
                Map.of());
        patiently().until(() -> Sounds.isLoud(talk.caller().audio().heard()));
        return talk;
    }

    /** Plays one call from the trunk's address, and fails unless SIPp is content with it. */
    protected static void sipp(String scenario, Endpoint to, String transport, String ani) {
        Endpoint from = FreePorts.on(lab.wiring().trunk().host());
        String options = "%s -sf src/test/resources/sipp/%s -t %s -key ani %s -i %s -p %d -mi %5$s -ci 127.0.0.1"
                .formatted(to, scenario, transport, ani, from.host(), from.port());
        Programs.run(
                List.of(("sipp " + options + " -bind_local -m 1 -timeout 40s -timeout_error -nostdin").split(" ")));
    }

    /** Replaces the lab's policy file. A test that does so ends with an empty one. */
    protected static void policy(String yaml) {
        api.post("/policy", Map.of("yaml", yaml));
    }

    protected static String channels() {
        return lab.asterisk().console("core show channels concise").strip();
    }

    protected static String id(JsonNode record) {
        return record.path("id").asText();
    }

    protected static String wording(JsonNode incident) {
        return String.join(" ", incident.findValuesAsText("text"));
    }

    protected static void assertTheLogIsPrivate() {
        assertThat(Folders.read(lab.server().log()))
                .contains("Ringback is listening")
                .doesNotContainPattern("\\b(1?(303|719|720|970|911)\\W{0,2}555\\W?01|DOE\\b|ELK\\b|Elk\\b)")
                .doesNotContain(
                        lab.wiring().token().value(), lab.wiring().amiSecret().value());
    }

    /** This also proves that no tap outlives its call. */
    @AfterEach
    protected void leaveItQuiet() {
        patiently().until(api::isHealthy);
        patiently().until(() -> {
            parties.hangUpAll();
            boolean over = api.list("/calls").stream().allMatch(call -> call.has("endedAt"));
            List<JsonNode> open = api.list("/incidents?limit=1000").stream()
                    .filter(it -> it.path("status").asText().equals("OPEN"))
                    .toList();
            open.forEach(incident ->
                    api.post("/incidents/" + id(incident) + "/close", Map.of("reason", "The test is over")));
            return over && open.isEmpty() && channels().isEmpty();
        });
        assertTheLogIsPrivate();
    }
}

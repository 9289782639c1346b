package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.common.Teardown;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.id.CallId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.Endpoint;
import org.ringback.lab.FreePorts;
import org.ringback.lab.phone.InviteContent;

class CallDataTest {
    private final Teardown teardown = new Teardown();
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private Duration timeout = Duration.ofSeconds(30);
    private LocationServer listed;
    private LocationServer other;

    @BeforeEach
    void start() throws IOException {
        listed = teardown.add(new LocationServer(FreePorts.on("127.0.0.1")));
        other = teardown.add(new LocationServer(FreePorts.on("127.0.0.1")));
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    private LocationRecord fetch(String location) throws InterruptedException {
        ask(location);
        return next(LocationEvent.Located.class).record();
    }

    private <T extends Event> T next(Class<T> kind) throws InterruptedException {
        Event event;
        do {
            event = events.poll(20, TimeUnit.SECONDS);
            assertThat(event).isNotNull();
        } while (!kind.isInstance(event));
        return kind.cast(event);
    }

    private CallData callData() {
        FrontDoorSettings settings = new FrontDoorSettings(
                null,
                new Endpoint("127.0.0.1", 5060),
                List.of(),
                new FrontDoorSettings.Tls(null, null, null, null),
                List.of(listed.origin()),
                timeout,
                new FrontDoorSettings.Text(true, 0, 0, 6000, 9999, List.of(), null, null));
        return teardown.add(new CallData(settings, Duration.ZERO, events::add));
    }

    private void ask(String location, String... data) {
        callData()
                .dereference(
                        new Effect.Dereference(new CallId("1"), LocationRecord.NONE, List.of(location), List.of(data)));
    }

    @Test
    void anEidoIsFetchedOnlyFromAListedServerAndABadOneSaysWhy() throws InterruptedException {
        CallData reader = callData();
        reader.readTransfer(
                new Effect.ReadTransfer(new CallId("1"), other.serve("/eido", () -> "{}"), Transfer.Stage.UP));
        assertThat(next(TransferEvent.NotRead.class).why()).contains("not on the centre's list");
        assertThat(other.requests).isEmpty();

        reader.readTransfer(
                new Effect.ReadTransfer(new CallId("1"), listed.serve("/eido", () -> "{}"), Transfer.Stage.UP));
        assertThat(next(TransferEvent.NotRead.class).why()).isEqualTo("it is not an EIDO");
    }

    @Test
    void aSlowDataServerDoesNotHoldBackTheLocation() throws InterruptedException {
        String subscriber =
                "<EmergencyCallData.SubscriberInfo><vcard><fn><text>R Doe</text></fn><adr><street>Billing St</street></adr></vcard></EmergencyCallData.SubscriberInfo>";
        CompletableFuture<String> data = new CompletableFuture<>();
        ask(
                listed.serve(
                        "/held",
                        () -> "<locationResponse>" + InviteContent.circle(40, -105, 5, "GPS") + "</locationResponse>"),
                listed.serve("/data", data::join));

        assertThat(next(LocationEvent.Located.class).record())
                .isEqualTo(
                        LocationRecord.NONE.withFix(new Fix(40, -105, 5.0, 95)).withMethod("GPS"));
        data.complete(subscriber);
        assertThat(next(LocationEvent.DataFetched.class).data()).isEqualTo(LocationRecord.NONE.withName("R Doe"));
        assertThat(listed.requests).contains("GET /data ");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatAServerHasAtOnceComesFirstAndStandsIfItFindsNoBetter(boolean finds) throws InterruptedException {
        CompletableFuture<String> best = new CompletableFuture<>();
        ask(listed.held("/held", InviteContent.circle(41, -105, 900, "Cell"), best::join));

        assertThat(next(LocationEvent.LocatedSoFar.class).record().method()).isEqualTo("Cell");
        best.complete(finds ? InviteContent.circle(40, -105, 5, "GPS") : "<error code='timeout'/>");
        assertThat(next(LocationEvent.Located.class).record().method()).isEqualTo(finds ? "GPS" : "Cell");
    }

    @Test
    void aServerThatTakesNoHeldIsAskedByGet() throws InterruptedException {
        String plain = listed.handle("/plain", exchange -> {
            if (exchange.getRequestMethod().equals("GET")) {
                LocationServer.reply(exchange, InviteContent.circle(40, -105, 5, "GPS"));
            } else {
                exchange.sendResponseHeaders(405, -1);
            }
        });

        assertThat(fetch(plain).fix()).isEqualTo(new Fix(40, -105, 5.0, 95));
    }

    @Test
    void aServerThatIsNotListedIsNeverAskedEvenByARedirect() throws InterruptedException {
        String elsewhere = other.serve("/held", () -> InviteContent.circle(40, -105, 5, "GPS"));
        String redirect = listed.handle("/moved", exchange -> {
            exchange.getResponseHeaders().add("Location", elsewhere);
            exchange.sendResponseHeaders(307, -1);
        });
        assertThat(fetch(elsewhere).problems())
                .containsExactly("The location could not be fetched: its server is not on the centre's list.");
        assertThat(fetch(redirect).problems())
                .containsExactly("The location could not be fetched: its server answered 307.");
        assertThat(fetch(elsewhere.replace("http://", listed.origin() + "@")).fix())
                .isNull();
        assertThat(other.requests).isEmpty();
    }

    @Test
    void anErrorOrAnOversizedAnswerIsReported() throws InterruptedException {
        assertThat(fetch(listed.serve("/error", () -> "<error code='locationUnknown'/>"))
                        .problems())
                .singleElement()
                .asString()
                .contains("locationUnknown");
        assertThat(fetch(listed.serve("/huge", () -> " ".repeat(5 << 20))).problems())
                .singleElement()
                .asString()
                .contains("over 256 KB");
    }

    @Test
    void anAnswerThatStallsAfterItsHeadersTimesOut() throws InterruptedException {
        timeout = Duration.ofMillis(500);
        assertThat(fetch(listed.handle("/slow", exchange -> exchange.sendResponseHeaders(200, 100)))
                        .problems())
                .singleElement()
                .asString()
                .contains("in time");
    }
}

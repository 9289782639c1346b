package org.ringback.feature.texts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.ringback.common.CappedBody;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.Words;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.engine.port.TextInbox;
import org.ringback.engine.port.TextLink;
import org.ringback.feature.cad.Signature;
import org.ringback.http.Json;

/** Posts each line to the SMS gateway, signed. It tries once: a second try could text the caller twice. */
final class GatewaySender implements TextLink {
    private static final int MOST_WAITING = 1000;
    private static final int LONGEST_ANSWER = 4096;

    private final URI url;
    private final Signature signature;
    private final Duration timeout;
    private final TextInbox inbox;
    private final HttpClient http;
    private final Semaphore room = new Semaphore(MOST_WAITING);

    /** Each number's last line, which its next waits for. */
    private final Map<PhoneNumber, CompletableFuture<Void>> sending = new ConcurrentHashMap<>();

    private record Outgoing(String to, String text) {}

    GatewaySender(URI url, Signature signature, Duration timeout, TextInbox inbox) {
        this.url = url;
        this.signature = signature;
        this.timeout = timeout;
        this.inbox = inbox;
        // A redirect could lead a caller's number anywhere.
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .build();
    }

    @Override
    public void send(Effect.SendText line) {
        PhoneNumber to =
                Optional.ofNullable(line.replyTo()).flatMap(PhoneNumber::parse).orElse(line.to());
        if (to == null || !room.tryAcquire()) {
            inbox.accept(TextEvent.Delivered.refused(
                    line, to == null ? "there is no number to send it to" : "too many are waiting for the gateway"));
            return;
        }
        CompletableFuture<Void> last = sending.compute(
                to,
                (number, before) -> Objects.requireNonNullElse(before, CompletableFuture.completedFuture(null))
                        .thenCompose(done -> post(line, number)));
        last.whenComplete((done, fault) -> {
            sending.remove(to, last);
            room.release();
        });
    }

    /** A gateway has no sessions. */
    @Override
    public void end(Effect.EndText order) {}

    private CompletableFuture<Void> post(Effect.SendText line, PhoneNumber to) {
        String number = (to.isNorthAmerican() ? "+1" : "") + to.digits();
        byte[] body = Json.write(new Outgoing(number, line.text())).getBytes(UTF_8);
        String id = "txt_" + UUID.nameUUIDFromBytes((line.permit().call() + " " + line.line()).getBytes(UTF_8));
        String now = String.valueOf(Instant.now().getEpochSecond());
        CompletableFuture<HttpResponse<byte[]>> exchange = http.sendAsync(
                HttpRequest.newBuilder(url)
                        .header("Content-Type", "application/json")
                        .header(Signature.ID, id)
                        .header(Signature.TIMESTAMP, now)
                        .header(Signature.HEADER, signature.of(id, now, body))
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                head -> new CappedBody(LONGEST_ANSWER));
        return exchange.thenApply(answer -> answer.statusCode() / 100 == 2
                        ? TextEvent.Delivered.taken(line)
                        : TextEvent.Delivered.refused(line, "the gateway answered " + answer.statusCode()))
                .exceptionally(fault -> TextEvent.Delivered.refused(line, "the gateway could not be reached"))
                .completeOnTimeout(
                        TextEvent.Delivered.refused(line, "the gateway did not answer in " + Words.seconds(timeout)),
                        timeout.toMillis(),
                        TimeUnit.MILLISECONDS)
                .thenAccept(report -> {
                    exchange.cancel(true);
                    inbox.accept(report);
                });
    }
}

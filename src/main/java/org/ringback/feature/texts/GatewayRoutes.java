package org.ringback.feature.texts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.engine.port.TextInbox;
import org.ringback.feature.cad.Signature;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;

/** Takes the texts that the SMS gateway passes on. Its signature stands for a token. */
final class GatewayRoutes {
    /** As Standard Webhooks advises, so that a request that was overheard is soon of no use. */
    private static final Duration CLOCKS_DIFFER_BY = Duration.ofMinutes(5);

    private final TextInbox inbox;
    private final Optional<Signature> signature;

    /** @param id as it was sent */
    record TextReceiptView(String id) {}

    GatewayRoutes(TextInbox inbox, Optional<Signature> signature) {
        this.inbox = inbox;
        this.signature = signature;
    }

    void mount(Routes routes) {
        routes.forAnyone(HttpMethod.POST, "/text-gateway", "Takes a text from the SMS gateway, by its signature.")
                .body("from", "text")
                .unlogged()
                .gives(TextReceiptView.class, this::receive);
    }

    private CompletableFuture<TextReceiptView> receive(Request request) {
        String id = signedId(request);
        PhoneNumber from = request.body()
                .optional("from", "a phone number", PhoneNumber::parse)
                .orElseThrow(() -> Problem.inField("from", "must be a phone number"));
        String text = request.body().verbatim("text");
        boolean fits = text.length() <= TextEvent.LONGEST_MESSAGE;
        TextEvent.Standalone message = new TextEvent.Standalone(
                new TextSessionId(
                        UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).toString().replace("-", "")),
                Carrier.GATEWAY,
                from,
                from.digits(),
                null,
                fits ? text : "");
        if (!fits) {
            String what = "a text of over " + TextEvent.LONGEST_MESSAGE + " characters";
            inbox.accept(new TextEvent.StandaloneOverLimit(message, what));
            throw new Problem(413, "It is " + what + ". The call taker is told that it was refused.");
        }
        return inbox.keep(message).thenApply(saved -> new TextReceiptView(id));
    }

    private String signedId(Request request) {
        String id = header(request, Signature.ID);
        String timestamp = header(request, Signature.TIMESTAMP);
        Buffer body = Objects.requireNonNullElseGet(request.context().body().buffer(), Buffer::buffer);
        if (id.isEmpty()
                || signature
                        .filter(key -> key.isIn(header(request, Signature.HEADER), id, timestamp, body.getBytes()))
                        .isEmpty()) {
            throw new Problem(401, "The request must be signed with textGateway.secret, as Standard Webhooks are.");
        }
        if (!timestamp.matches("\\d{1,12}")
                || Math.abs(Instant.now().getEpochSecond() - Long.parseLong(timestamp))
                        > CLOCKS_DIFFER_BY.toSeconds()) {
            throw new Problem(401, Signature.TIMESTAMP + " must be within 5 minutes of this server's clock.");
        }
        return id;
    }

    private static String header(Request request, String name) {
        return Objects.requireNonNullElse(request.context().request().getHeader(name), "");
    }
}

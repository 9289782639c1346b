package org.ringback.feature.cad;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.ringback.common.CappedBody;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.cad.eido.Message;

/** Posts one signed message at a time, and judges the answer. */
final class Webhook implements AutoCloseable {
    static final String REVISION = "ringback-revision";
    private static final String EIDO = "application/emergency.eido+json";
    private static final int LONGEST_ANSWER = 65_536;

    private final WebhookSettings settings;
    private final URI url;
    private final Signature signature;
    private final HttpClient http;
    private volatile CompletableFuture<?> underWay = CompletableFuture.completedFuture(null);

    Webhook(WebhookSettings settings) {
        this.settings = settings;
        url = URI.create(requireNonNull(settings.url()));
        signature = new Signature(requireNonNull(settings.secret()));
        // A redirect could lead a victim's address anywhere.
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(settings.timeout().dividedBy(2).plusMillis(1))
                .build();
    }

    Attempt post(Message message) {
        byte[] body = message.eido().getBytes(UTF_8);
        String now = String.valueOf(Instant.now().getEpochSecond());
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", EIDO)
                .header(Signature.ID, message.id())
                .header(Signature.TIMESTAMP, now)
                .header(Signature.HEADER, signature.of(message.id(), now, body))
                .header(REVISION, String.valueOf(message.revision()))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        CompletableFuture<HttpResponse<byte[]>> exchange =
                http.sendAsync(request, head -> new CappedBody(LONGEST_ANSWER));
        underWay = exchange;
        try {
            // The limit covers the whole answer. The client's own would stop at the headers.
            return judge(message, exchange.get(settings.timeout().toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException slow) {
            return new Attempt(
                    Attempt.Kind.REFUSED, "The CAD did not answer in " + Words.seconds(settings.timeout()) + ".");
        } catch (ExecutionException | CancellationException | InterruptedException broken) {
            return judge(broken.getCause());
        } finally {
            exchange.cancel(true);
        }
    }

    private Attempt judge(Message message, HttpResponse<byte[]> answer) {
        int status = answer.statusCode();
        if (status / 100 != 2) {
            boolean passing = status >= 500 || status == 408 || status == 429;
            return new Attempt(passing ? Attempt.Kind.FAULT : Attempt.Kind.REFUSED, "The CAD answered " + status + ".");
        }
        // A proxy's sign-in page is a 200 too.
        String body = new String(answer.body(), UTF_8);
        return settings.anySuccess() || body.isBlank() || body.contains(message.id())
                ? Attempt.RECEIVED
                : new Attempt(
                        Attempt.Kind.FAULT,
                        "The CAD answered " + status + ", but its body was neither empty nor named the message's id.");
    }

    private static Attempt judge(@Nullable Throwable fault) {
        if (fault instanceof SSLHandshakeException) {
            return new Attempt(Attempt.Kind.UNREACHABLE, "TLS to the CAD failed: " + Failure.reason(fault) + ".");
        }
        return fault instanceof ConnectException || fault instanceof HttpConnectTimeoutException
                ? new Attempt(Attempt.Kind.UNREACHABLE, "The CAD cannot be reached.")
                : new Attempt(Attempt.Kind.FAULT, "The CAD's answer was cut off, or was not HTTP.");
    }

    /** Gives up on the message under way. */
    @Override
    public void close() {
        underWay.cancel(true);
    }
}

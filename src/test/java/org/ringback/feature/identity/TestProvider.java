package org.ringback.feature.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.http.Json;

/** An OpenID Connect provider on loopback that can be made to misbehave. Its refresh tokens are good once. */
final class TestProvider implements AutoCloseable {
    static final String SECRET = "a secret+with%odd:signs";
    private static final Base64.Encoder BASE_64 = Base64.getUrlEncoder().withoutPadding();

    /** Each person's groups. Whoever is not here has left. */
    final Map<String, List<String>> people = new ConcurrentHashMap<>();

    final Map<String, String> refreshTokens = new ConcurrentHashMap<>();
    final AtomicInteger renewals = new AtomicInteger();
    final AtomicInteger turnedAway = new AtomicInteger();

    volatile KeyPair key = newKey();
    volatile @Nullable KeyPair forger;
    volatile Consumer<Map<String, Object>> onClaims = claims -> {};
    volatile Consumer<Map<String, Object>> onAnswer = answer -> {};
    volatile boolean down;

    private final Map<String, Map<String, String>> codes = new ConcurrentHashMap<>();
    private final HttpServer server;

    TestProvider() throws IOException {
        this(HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0));
    }

    TestProvider(HttpServer server) {
        this.server = server;
        server.createContext("/", this::answer);
        server.start();
    }

    String issuer() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    void behave() {
        forger = null;
        onClaims = claims -> {};
        onAnswer = answer -> {};
        down = false;
    }

    /** Stands for its sign-in page. Gives the query that the browser comes back with. */
    String signIn(String person, String address) {
        Map<String, String> asked = form(URI.create(address).getRawQuery());
        assertThat(asked).containsEntry("response_type", "code").containsEntry("code_challenge_method", "S256");
        String code = Secrets.fresh();
        asked.put("person", person);
        codes.put(code, asked);
        return "code=" + code + "&state=" + asked.get("state");
    }

    private void answer(HttpExchange exchange) throws IOException {
        Map<String, String> form = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        String path = exchange.getRequestURI().getPath();
        Map<String, ?> body;
        if (down) {
            turnedAway.addAndGet(path.equals("/token") ? 1 : 0);
            body = Map.of("error", "temporarily_unavailable");
        } else if (path.equals("/.well-known/openid-configuration")) {
            body = Map.of(
                    "issuer",
                    issuer(),
                    "authorization_endpoint",
                    issuer() + "/auth",
                    "token_endpoint",
                    issuer() + "/token",
                    "revocation_endpoint",
                    issuer() + "/revoke",
                    "jwks_uri",
                    issuer() + "/keys");
        } else if (path.equals("/keys")) {
            byte[] modulus = ((RSAPublicKey) key.getPublic()).getModulus().toByteArray();
            body = Map.of(
                    "keys",
                    List.of(Map.of(
                            "kty",
                            "RSA",
                            "alg",
                            "RS256",
                            "use",
                            "sig",
                            "kid",
                            keyId(),
                            "e",
                            "AQAB",
                            "n",
                            BASE_64.encodeToString(Arrays.copyOfRange(modulus, 1, modulus.length)))));
        } else if (!isRingback(exchange)) {
            body = Map.of("error", "invalid_client");
        } else if (path.equals("/revoke")) {
            refreshTokens.remove(form.get("token"));
            body = Map.of();
        } else {
            body = grant(form);
        }
        byte[] bytes = Json.write(body).getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(down ? 503 : body.containsKey("error") ? 400 : 200, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    private static boolean isRingback(HttpExchange exchange) {
        String basic = exchange.getRequestHeaders().getFirst("Authorization").substring("Basic ".length());
        return URLDecoder.decode(new String(Base64.getDecoder().decode(basic), UTF_8), UTF_8)
                .equals("ringback:" + SECRET);
    }

    private Map<String, ?> grant(Map<String, String> form) {
        String person;
        Map<String, Object> claims = new HashMap<>();
        if (form.get("grant_type").equals("refresh_token")) {
            person = refreshTokens.remove(form.get("refresh_token"));
            renewals.incrementAndGet();
        } else {
            Map<String, String> asked = codes.remove(form.get("code"));
            String challenge =
                    BASE_64.encodeToString(HexFormat.of().parseHex(Secrets.digest(form.get("code_verifier"))));
            boolean right = asked != null
                    && asked.get("code_challenge").equals(challenge)
                    && asked.get("redirect_uri").equals(form.get("redirect_uri"));
            person = right ? asked.get("person") : null;
            claims.put("nonce", right ? asked.get("nonce") : "");
        }
        List<String> groups = person == null ? null : people.get(person);
        if (groups == null) {
            return Map.of("error", "invalid_grant", "error_description", "No longer good");
        }
        long now = Instant.now().getEpochSecond();
        claims.putAll(Map.of(
                "iss",
                issuer(),
                "aud",
                "ringback",
                "sub",
                "id of " + person,
                "iat",
                now,
                "exp",
                now + 300,
                "preferred_username",
                person,
                "groups",
                groups));
        onClaims.accept(claims);
        String refreshToken = Secrets.fresh();
        refreshTokens.put(refreshToken, person);
        Map<String, Object> answer = new HashMap<>(Map.of(
                "access_token",
                "opaque",
                "token_type",
                "Bearer",
                "expires_in",
                300,
                "refresh_token",
                refreshToken,
                "id_token",
                signed(claims)));
        onAnswer.accept(answer);
        return answer;
    }

    private String signed(Map<String, Object> claims) {
        String text = encoded(Map.of("alg", "RS256", "kid", keyId())) + "." + encoded(claims);
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(requireNonNullElse(forger, key).getPrivate());
            signature.update(text.getBytes(UTF_8));
            return text + "." + BASE_64.encodeToString(signature.sign());
        } catch (GeneralSecurityException fault) {
            throw new IllegalStateException(fault);
        }
    }

    static String encoded(Map<String, ?> json) {
        return BASE_64.encodeToString(Json.write(json).getBytes(UTF_8));
    }

    private String keyId() {
        return Secrets.digest(key.getPublic().getEncoded());
    }

    static KeyPair newKey() {
        try {
            KeyPairGenerator keys = KeyPairGenerator.getInstance("RSA");
            keys.initialize(2048);
            return keys.generateKeyPair();
        } catch (GeneralSecurityException fault) {
            throw new IllegalStateException(fault);
        }
    }

    private static Map<String, String> form(String text) {
        return Stream.of(text.split("&"))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}

package org.ringback.lab.cad;

import java.util.function.Supplier;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.lab.FreePorts;

/**
 * Where the lab's CAD listens, and what it shares with the server.
 *
 * @param secret signs the webhook
 * @param token the CAD's own, for the API
 */
public record CadWiring(Endpoint spill, Endpoint web, Secret secret, Secret token) {
    /** As {@code lab.json} gives it. */
    public record Manifest(String url, String spill, String secret, String token) {}

    public static CadWiring pick(String host, Supplier<Secret> secrets) {
        // 32 hex digits are also base64, for 24 bytes.
        return new CadWiring(
                FreePorts.on(host),
                FreePorts.on(host),
                new Secret("whsec_" + secrets.get().value()),
                secrets.get());
    }

    public Manifest manifest() {
        return new Manifest("http://" + web, spill.toString(), secret.value(), token.value());
    }

    public String config() {
        return """
                cad:
                  spill:
                    links: [%s]
                  webhook:
                    url: http://%s/eido
                    secret: "%s"
                    agency: pine-hollow.example
                """.formatted(spill, web, secret.value());
    }
}

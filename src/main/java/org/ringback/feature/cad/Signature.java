package org.ringback.feature.cad;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.ringback.common.Secret;

/** Signs as Standard Webhooks 1.0.0 does, so that a CAD's vendor can verify with a library that already exists. */
public final class Signature {
    public static final String ID = "webhook-id";
    public static final String TIMESTAMP = "webhook-timestamp";
    public static final String HEADER = "webhook-signature";
    public static final String KEY =
            "whsec_ and then 24 to 64 random bytes in base64, such as `openssl rand -base64 32` gives";

    private static final String ALGORITHM = "HmacSHA256";

    private final SecretKeySpec key;

    public Signature(Secret secret) {
        key = new SecretKeySpec(decode(secret), ALGORITHM);
    }

    public static boolean isKey(Secret secret) {
        try {
            int length = decode(secret).length;
            return length >= 24 && length <= 64;
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    /** @param timestamp of this try, in seconds since 1970 */
    public String of(String id, String timestamp, byte[] body) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("Every Java has " + ALGORITHM, missing);
        }
    }

    /** @param header may hold several signatures, with spaces between, while a secret is being changed */
    public boolean isIn(String header, String id, String timestamp, byte[] body) {
        byte[] expected = of(id, timestamp, body).getBytes(UTF_8);
        return Stream.of(header.split(" ")).anyMatch(given -> MessageDigest.isEqual(expected, given.getBytes(UTF_8)));
    }

    private static byte[] decode(Secret secret) {
        return Base64.getDecoder().decode(secret.value().strip().replaceFirst("^whsec_", ""));
    }
}

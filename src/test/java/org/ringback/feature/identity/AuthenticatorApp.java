package org.ringback.feature.identity;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Stands for a phone. It follows RFC 6238 by itself, and shares no code with the server. */
public final class AuthenticatorApp {
    private AuthenticatorApp() {}

    /** @param key 32 characters of base 32 */
    public static String code(String key, int stepsAhead) {
        BigInteger bits = BigInteger.ONE;
        for (char next : key.toCharArray()) {
            bits = bits.shiftLeft(5).add(BigInteger.valueOf("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(next)));
        }
        return code(Arrays.copyOfRange(bits.toByteArray(), 1, 21), stepsAhead);
    }

    public static String code(byte[] key, int stepsAhead) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(key, "HmacSHA1"));
            byte[] hash = mac.doFinal(ByteBuffer.allocate(8)
                    .putLong(Instant.now().getEpochSecond() / 30 + stepsAhead)
                    .array());
            return "%06d".formatted((ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE) % 1_000_000);
        } catch (GeneralSecurityException fault) {
            throw new IllegalStateException(fault);
        }
    }
}

package org.ringback.feature.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import io.nayuki.qrcodegen.QrCode;
import java.net.URLEncoder;
import java.security.InvalidKeyException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.binary.Base32;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;

/** RFC 6238 as authenticator apps take it: six digits of HMAC-SHA-1, new each 30 s. */
final class Totp {
    private static final TimeBasedOneTimePasswordGenerator CODES = new TimeBasedOneTimePasswordGenerator();
    private static final Base32 BASE_32 = new Base32();
    private static final int KEY_BYTES = 20;

    private Totp() {}

    static String freshKey() {
        return BASE_32.encodeToString(Secrets.bytes(KEY_BYTES));
    }

    static boolean isKey(String text) {
        return text.matches("[A-Z2-7]{32}");
    }

    /** The time step whose code this is, of the present one and its two neighbours. Apps show a space in a code. */
    static Optional<Long> stepOf(String key, String code, Instant now) {
        long present = now.getEpochSecond() / CODES.getTimeStep().toSeconds();
        return Stream.of(present + 1, present, present - 1)
                .filter(step -> new Secret(codeOf(key, step)).matches(code.replace(" ", "")))
                .findFirst();
    }

    private static String codeOf(String key, long step) {
        try {
            return CODES.generateOneTimePasswordString(
                    new SecretKeySpec(BASE_32.decode(key), CODES.getAlgorithm()),
                    Instant.EPOCH.plus(CODES.getTimeStep().multipliedBy(step)),
                    Locale.ROOT);
        } catch (InvalidKeyException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** What an app reads from the QR code. */
    static String uri(String name, String key) {
        return "otpauth://totp/Ringback:" + URLEncoder.encode(name, UTF_8).replace("+", "%20") + "?secret=" + key
                + "&issuer=Ringback";
    }

    /** A row each, with 1 for a dark square. */
    static List<String> qrCode(String text) {
        QrCode code = QrCode.encodeText(text, QrCode.Ecc.MEDIUM);
        return IntStream.range(0, code.size)
                .mapToObj(y -> IntStream.range(0, code.size)
                        .mapToObj(x -> code.getModule(x, y) ? "1" : "0")
                        .collect(joining()))
                .toList();
    }
}

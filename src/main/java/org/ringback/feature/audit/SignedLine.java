package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.common.signing.SigningKey;
import org.ringback.common.signing.VerifyingKey;

/**
 * A statement, the public key and the signature, on one line that survives a log or an email.
 *
 * @param statement in ASCII, since its bytes are what is signed
 */
record SignedLine(String statement, VerifyingKey signer) {
    private static final Pattern FORM = Pattern.compile("(.+) ([A-Za-z0-9+/=]+) ([A-Za-z0-9+/=]+)");

    static String write(String statement, SigningKey key) {
        Base64.Encoder base64 = Base64.getEncoder();
        return statement + " " + base64.encodeToString(key.verifying().der()) + " "
                + base64.encodeToString(key.sign(statement.getBytes(UTF_8)));
    }

    /** Empty unless the signature is good. */
    static Optional<SignedLine> read(String line) {
        Matcher parts = FORM.matcher(line);
        try {
            return !parts.matches()
                    ? Optional.empty()
                    : VerifyingKey.fromDer(Base64.getDecoder().decode(parts.group(2)))
                            .filter(key -> key.verifies(
                                    parts.group(1).getBytes(UTF_8),
                                    Base64.getDecoder().decode(parts.group(3))))
                            .map(key -> new SignedLine(parts.group(1), key));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }
}

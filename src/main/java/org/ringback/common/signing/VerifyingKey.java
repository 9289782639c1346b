package org.ringback.common.signing;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Optional;
import org.ringback.common.Secrets;
import org.ringback.engine.Failure;

/** The public half of a {@link SigningKey}. */
public record VerifyingKey(PublicKey key) {

    /** As {@code openssl dgst -sha256} signs and verifies with an EC key. */
    static final String ALGORITHM = "SHA256withECDSA";

    private static final String LABEL = "PUBLIC KEY";

    /** Empty unless the text has a public EC key. */
    public static Optional<VerifyingKey> fromPem(String text) {
        return Pem.read(LABEL, text).flatMap(VerifyingKey::fromDer);
    }

    /** @param der a SubjectPublicKeyInfo */
    public static Optional<VerifyingKey> fromDer(byte[] der) {
        try {
            return Optional.of(
                    new VerifyingKey(KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(der))));
        } catch (GeneralSecurityException notAKey) {
            return Optional.empty();
        }
    }

    /** @throws Failure if the file has none */
    public static VerifyingKey read(Path file) {
        try {
            return fromPem(Pem.textOf(file))
                    .orElseThrow(() -> new Failure(file + " has no public key, as `ringback key` prints one"));
        } catch (IOException fault) {
            throw new Failure("Cannot read the key " + file, fault);
        }
    }

    public byte[] der() {
        return key.getEncoded();
    }

    public String pem() {
        return Pem.write(LABEL, der());
    }

    /** What {@code openssl pkey -pubin -outform DER | sha256sum} prints. */
    public String fingerprint() {
        return Secrets.digest(der());
    }

    /** False, too, for bytes that are no signature at all. */
    public boolean verifies(byte[] content, byte[] signature) {
        try {
            Signature check = Signature.getInstance(ALGORITHM);
            check.initVerify(key);
            check.update(content);
            return check.verify(signature);
        } catch (GeneralSecurityException malformed) {
            return false;
        }
    }
}

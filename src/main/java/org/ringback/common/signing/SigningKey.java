package org.ringback.common.signing;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import org.ringback.engine.Failure;

/** An ECDSA key. Its file has the private half (PKCS #8) and then the public half, both as PEM. */
public final class SigningKey {

    private static final String LABEL = "PRIVATE KEY";

    private final PrivateKey secret;
    private final VerifyingKey verifying;

    private SigningKey(PrivateKey secret, VerifyingKey verifying) {
        this.secret = secret;
        this.verifying = verifying;
    }

    /** On the curve P-256. */
    public static SigningKey generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            KeyPair pair = generator.generateKeyPair();
            return new SigningKey(pair.getPrivate(), new VerifyingKey(pair.getPublic()));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** @throws Failure if the file does not hold both halves of one key */
    public static SigningKey read(Path file) {
        String what = "Cannot use the signing key " + file;
        try {
            String text = Pem.textOf(file);
            byte[] der = Pem.read(LABEL, text).orElseThrow(() -> new Failure(what + ": it has no PRIVATE KEY block"));
            SigningKey key = new SigningKey(
                    KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(der)),
                    VerifyingKey.fromPem(text)
                            .orElseThrow(() -> new Failure(what + ": it has no PUBLIC KEY block of an EC key")));
            byte[] trial = key.verifying.der();
            if (!key.verifying.verifies(trial, key.signature(trial))) {
                throw new Failure(what + ": its public key does not belong to its private key");
            }
            return key;
        } catch (IOException fault) {
            throw new Failure(what, fault);
        } catch (GeneralSecurityException unusable) {
            throw new Failure(what + ": its private key is damaged, or is not an EC key on P-256, P-384 or P-521");
        }
    }

    public VerifyingKey verifying() {
        return verifying;
    }

    /** In DER, as {@code openssl dgst -sha256 -verify} takes it. */
    public byte[] sign(byte[] content) {
        try {
            return signature(content);
        } catch (GeneralSecurityException triedWhenItWasRead) {
            throw new IllegalStateException(triedWhenItWasRead);
        }
    }

    private byte[] signature(byte[] content) throws GeneralSecurityException {
        Signature signer = Signature.getInstance(VerifyingKey.ALGORITHM);
        signer.initSign(secret);
        signer.update(content);
        return signer.sign();
    }

    String pem() {
        return Pem.write(LABEL, secret.getEncoded()) + verifying.pem();
    }
}

package org.ringback.common;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.TrustManagerFactory;
import org.ringback.engine.Failure;

/** A centre's own certificates to trust, in place of Java's. */
public final class TrustedCertificates {
    private TrustedCertificates() {}

    /**
     * @param setting the one that names the PEM file
     * @throws Failure if it cannot be read, or has no certificate
     */
    public static TrustManagerFactory in(Path file, String setting) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("trusted " + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new CertificateException("it has none");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (IOException | GeneralSecurityException fault) {
            throw new Failure("Cannot read certificates from " + file + " (" + setting + ")", fault);
        }
    }
}

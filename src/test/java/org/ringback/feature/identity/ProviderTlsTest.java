package org.ringback.feature.identity;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.feature.identity.oidc.Provider;
import org.ringback.lab.Folders;
import org.ringback.lab.process.Programs;

class ProviderTlsTest {
    @TempDir
    Path folder;

    /** Leaves its certificate in trusted.pem. */
    private TestProvider providerCertifiedFor(String name) throws Exception {
        String keytool = Path.of(System.getProperty("java.home"), "bin/keytool").toString();
        Path file = folder.resolve("provider.p12");
        Programs.run(List.of(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=Provider",
                "-ext",
                "san=" + name,
                "-keystore",
                file.toString(),
                "-storepass",
                "unused"));
        KeyStore store = KeyStore.getInstance(file.toFile(), "unused".toCharArray());
        Folders.write(
                folder.resolve("trusted.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("mykey").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, "unused".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new TestProvider(server);
    }

    private void probe(TestProvider peer, String trust) {
        Path config = Folders.write(folder.resolve("ringback.yaml"), """
                asterisk: {secret: unused}
                singleSignOn:
                  issuer: %s/
                  trust: %s
                  clientId: ringback
                  secret: unused
                  url: https://ringback.example.org
                  roles: {IT: administrator}
                """.formatted(peer.issuer(), trust));
        try (Provider provider = new Provider(Settings.config(config).singleSignOn())) {
            provider.probe().join();
        }
    }

    @Test
    void theCountysOwnCertificateIsTrustedOnlyIfItIsNamed() throws Exception {
        try (TestProvider peer = providerCertifiedFor("ip:127.0.0.1")) {
            probe(peer, "trusted.pem");
            assertThatThrownBy(() -> probe(peer, "")).hasStackTraceContaining("certification path");
            assertThatThrownBy(() -> probe(peer, "absent.pem")).hasMessageContaining("singleSignOn.trust");
        }
    }

    @Test
    void aTrustedCertificateForAnotherHostIsRefused() throws Exception {
        try (TestProvider peer = providerCertifiedFor("dns:other.example.org")) {
            assertThatThrownBy(() -> probe(peer, "trusted.pem"))
                    .hasStackTraceContaining("No subject alternative names matching");
        }
    }
}

package org.ringback.edge.sip;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.ringback.app.ApiClient;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Lab;
import org.ringback.lab.process.Programs;

/** The TLS port of a lab's front door, which it has until the server is next started. */
record TlsDoor(Endpoint address, Path keys) {
    private static final String PASSWORD = "test-only";

    /** @param mutual whether a peer must show a certificate, for which the door's own will do */
    static TlsDoor open(Lab lab, ApiClient api, Path folder, boolean mutual) {
        TlsDoor door = new TlsDoor(FreePorts.on("127.0.0.1"), folder.resolve("keys.p12"));
        Programs.run(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "door",
                "-dname",
                "CN=door.invalid",
                "-keystore",
                door.keys.toString(),
                "-storepass",
                PASSWORD));
        Folders.write(
                lab.server().config(),
                lab.wiring().config() + "  tls: {listen: '" + door.address + "', keyStore: " + door.keys
                        + ", password: " + PASSWORD + (mutual ? ", trustStore: " + door.keys : "") + "}\n");
        try {
            lab.server().kill();
            lab.server().start().awaitReady(api::isHealthy);
        } finally {
            Folders.write(lab.server().config(), lab.wiring().config());
        }
        return door;
    }

    Socket connect(String from, boolean withCertificate) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(store, PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(withCertificate ? own.getKeyManagers() : null, trust.getTrustManagers(), null);
        return context.getSocketFactory().createSocket(address.host(), address.port(), InetAddress.getByName(from), 0);
    }
}

package org.ringback.feature.mail;

import java.nio.file.Path;
import java.util.List;
import org.ringback.lab.process.Programs;

/** A self-signed certificate for a mail server on loopback. */
public final class Certificates {
    private Certificates() {}

    /** Writes key.pem and mail.pem, and gives the second. */
    public static Path make(Path folder) {
        Path certificate = folder.resolve("mail.pem");
        Programs.run(List.of(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-days",
                "2",
                "-subj",
                "/CN=mail",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                folder.resolve("key.pem").toString(),
                "-out",
                certificate.toString()));
        return certificate;
    }
}

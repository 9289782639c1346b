package org.ringback.feature.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.lab.FreePorts;
import org.ringback.lab.process.ChildProcess;

/** Against aiosmtpd on loopback, which takes mail only from someone who has signed in. */
class SmtpIT {
    private static final String SERVER = """
            import os, ssl, sys, threading
            from aiosmtpd.controller import Controller
            from aiosmtpd.handlers import Mailbox
            from aiosmtpd.smtp import AuthResult
            folder, port, security = sys.argv[1:]
            os.chdir(folder)
            tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
            tls.load_cert_chain('mail.pem', 'key.pem')
            def check(server, session, envelope, mechanism, given):
                return AuthResult(success=(given.login, given.password) == (b'ringback', b'right'), handled=False)
            how = dict(ssl_context=tls, auth_require_tls=False) if security == 'TLS' else dict(tls_context=tls)
            Controller(Mailbox('maildir'), hostname='127.0.0.1', port=int(port), ready_timeout=60,
                       authenticator=check, auth_required=True, **how).start()
            open('ready', 'w').close()
            threading.Event().wait()
            """;

    @TempDir
    Path folder;

    private final Endpoint address = FreePorts.on("127.0.0.1");

    @ParameterizedTest
    @EnumSource(names = {"START_TLS", "TLS"})
    void itSignsInAndTrustsOnlyTheCentresCertificate(MailSettings.Security security) throws MessagingException {
        Path trusted = Certificates.make(folder);
        List<String> command = List.of(
                "/usr/bin/python3", "-c", SERVER, folder.toString(), String.valueOf(address.port()), security.name());
        try (ChildProcess server = new ChildProcess("aiosmtpd", command, folder.resolve("smtp.log"))) {
            server.awaitReady(() -> Files.exists(folder.resolve("ready")));
            assertThatThrownBy(() -> send(security, trusted, "wrong"))
                    .isInstanceOf(AuthenticationFailedException.class);
            assertThatThrownBy(() -> send(security, null, "right")).hasStackTraceContaining("SSLHandshakeException");
            send(security, trusted, "right");
        }
        assertThat(folder.resolve("maildir/new").toFile().list()).hasSize(1);
    }

    private void send(MailSettings.Security security, @Nullable Path trust, String password) throws MessagingException {
        MailSettings settings = new MailSettings(
                address,
                security,
                trust,
                "ringback",
                new Secret(password),
                "centre@example.org",
                List.of("intake@example.org"));
        new Smtp(settings, "pretrialMail").send("key", "A report", "Its text");
    }
}

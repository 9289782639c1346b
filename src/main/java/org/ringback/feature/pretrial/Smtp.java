package org.ringback.feature.pretrial;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** Sends plain text through the centre's mail server. It never falls back from TLS to the clear. */
final class Smtp {
    private static final String TIMEOUT_MILLIS = "20000";

    private final MailSettings settings;
    private final Session session;

    /** @throws Failure if the certificates cannot be read */
    Smtp(MailSettings settings, Endpoint server) {
        this.settings = settings;
        String startTls = String.valueOf(settings.security() == MailSettings.Security.START_TLS);
        Properties properties = new Properties();
        Map.of(
                        "host",
                        server.host(),
                        "port",
                        String.valueOf(server.port()),
                        "connectiontimeout",
                        TIMEOUT_MILLIS,
                        "timeout",
                        TIMEOUT_MILLIS,
                        "writetimeout",
                        TIMEOUT_MILLIS,
                        "starttls.enable",
                        startTls,
                        "starttls.required",
                        startTls,
                        "ssl.enable",
                        String.valueOf(settings.security() == MailSettings.Security.TLS),
                        "ssl.checkserveridentity",
                        "true",
                        "socketFactory.fallback",
                        "false")
                .forEach((key, value) -> properties.put("mail.smtp." + key, value));
        if (settings.trust() != null) {
            properties.put("mail.smtp.ssl.socketFactory", trusting(settings.trust()));
        }
        session = Session.getInstance(properties);
    }

    /** @param key gives the same Message-ID to each try, so that a repeat can be known for one */
    void send(String key, String subject, String text) throws MessagingException {
        String id = "<" + UUID.nameUUIDFromBytes(key.getBytes(UTF_8)) + "@ringback.invalid>";
        MimeMessage message = new MimeMessage(session) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", id);
            }
        };
        message.setFrom(settings.from());
        message.setRecipients(Message.RecipientType.TO, String.join(", ", settings.to()));
        message.setSubject(subject, UTF_8.name());
        message.setText(text, UTF_8.name());
        Transport.send(
                message,
                settings.user(),
                settings.password() == null ? null : settings.password().value());
    }

    private static SSLSocketFactory trusting(Path file) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("trusted " + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException fault) {
            throw new Failure("Cannot read certificates from " + file + " (pretrialMail.trust)", fault);
        }
    }
}

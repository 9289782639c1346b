package org.ringback.feature.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import org.ringback.common.TrustedCertificates;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** Sends plain text and files through the centre's mail server. It never falls back from TLS to the clear. */
public final class Smtp {
    private static final String TIMEOUT_MILLIS = "20000";

    private final MailSettings settings;
    private final Session session;

    /** @param type such as {@code text/csv; charset=utf-8} */
    public record Attachment(String name, String type, String text) {}

    /**
     * @param section where the config has these settings
     * @throws Failure if the certificates cannot be read
     */
    public Smtp(MailSettings settings, String section) {
        Endpoint server = requireNonNull(settings.server());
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
            properties.put("mail.smtp.ssl.socketFactory", trusting(settings.trust(), section + ".trust"));
        }
        session = Session.getInstance(properties);
    }

    /** @param key gives the same Message-ID to each try, so that a repeat can be known for one */
    public void send(String key, String subject, String text, Attachment... attachments) throws MessagingException {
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
        if (attachments.length == 0) {
            message.setText(text, UTF_8.name());
        } else {
            message.setContent(parts(text, attachments));
        }
        Transport.send(
                message,
                settings.user(),
                settings.password() == null ? null : settings.password().value());
    }

    private static MimeMultipart parts(String text, Attachment... attachments) throws MessagingException {
        MimeBodyPart body = new MimeBodyPart();
        body.setText(text, UTF_8.name());
        MimeMultipart parts = new MimeMultipart(body);
        for (Attachment attachment : attachments) {
            MimeBodyPart file = new MimeBodyPart();
            file.setDataHandler(
                    new DataHandler(new ByteArrayDataSource(attachment.text().getBytes(UTF_8), attachment.type())));
            file.setFileName(attachment.name());
            // So that no mail server changes a line's end.
            file.setHeader("Content-Transfer-Encoding", "base64");
            parts.addBodyPart(file);
        }
        return parts;
    }

    private static SSLSocketFactory trusting(Path file, String setting) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, TrustedCertificates.in(file, setting).getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

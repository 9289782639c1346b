package org.ringback.feature.mail;

import static org.ringback.core.policy.BadSetting.require;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;

/**
 * The centre's mail server, and whom one kind of email goes to.
 *
 * @param server null if no email is sent
 * @param trust a PEM file of the certificates to trust, in place of Java's own
 */
public record MailSettings(
        @Nullable Endpoint server,
        Security security,
        @Nullable Path trust,
        @Nullable String user,
        @Nullable Secret password,
        @Nullable String from,
        List<String> to) {

    /** How the connection is encrypted. */
    public enum Security {
        START_TLS,
        TLS,
        NONE
    }

    public MailSettings {
        require(server == null || (from != null && isAddress(from)), "from", "an email address");
        require(
                server == null || (!to.isEmpty() && to.stream().allMatch(MailSettings::isAddress)),
                "to",
                "one or more email addresses");
        require((user == null) == (password == null), "password", "a value if user has one, and none otherwise");
    }

    private static boolean isAddress(String text) {
        try {
            return new InternetAddress(text, true).getAddress().contains("@");
        } catch (AddressException malformed) {
            return false;
        }
    }
}

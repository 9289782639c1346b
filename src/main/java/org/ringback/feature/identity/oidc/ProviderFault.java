package org.ringback.feature.identity.oidc;

import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.ringback.engine.Failure;

/** Why the provider gave nothing that can be used. Its message is one short line for the log, and has no token. */
public final class ProviderFault extends RuntimeException {
    private static final int LONGEST = 300;

    /** Only {@link #REFUSED} says anything about the person. */
    public enum Kind {
        /** It is away, or does not take Ringback's own request. */
        UNAVAILABLE,
        BAD_TOKEN,
        /** It has said that the code or the refresh token is no longer good. */
        REFUSED
    }

    private final Kind kind;

    ProviderFault(Kind kind, String cause) {
        super(oneLine(cause), null, false, false);
        this.kind = kind;
    }

    static ProviderFault badToken(String cause) {
        return new ProviderFault(Kind.BAD_TOKEN, cause);
    }

    /** The library tells its faults apart only by their messages. */
    public static ProviderFault of(Throwable fault) {
        if (fault instanceof CompletionException && fault.getCause() != null) {
            return of(fault.getCause());
        }
        if (fault instanceof ProviderFault known) {
            return known;
        }
        if (fault instanceof TimeoutException) {
            return new ProviderFault(Kind.UNAVAILABLE, "it did not answer in time");
        }
        String reason = Failure.reason(fault);
        if (reason.startsWith("User token is expired")) {
            return badToken("its access token has expired, or is from the future; compare the clocks");
        }
        // RFC 6749, section 5.2.
        return new ProviderFault(reason.matches("invalid_grant(:.*)?") ? Kind.REFUSED : Kind.UNAVAILABLE, reason);
    }

    public Kind kind() {
        return kind;
    }

    /** RFC 6749 has invalid_client for a wrong secret. Keycloak says unauthorized_client. */
    public boolean isAboutClient() {
        return reason().matches("(invalid|unauthorized)_client(:.*)?");
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** For text from outside that goes into the log. */
    public static String oneLine(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST)).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}

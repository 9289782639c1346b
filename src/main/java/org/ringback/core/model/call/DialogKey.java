package org.ringback.core.model.call;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The front door's mark on a call. It goes to the switch as the number dialled, and so comes back with the call's
 * first event.
 *
 * @param key stands for the SIP dialog
 */
public record DialogKey(String key, boolean test) {
    private static final Pattern FORM = Pattern.compile("(sos|test)\\.([0-9a-f]{24})");

    public static Optional<DialogKey> ofExtension(@Nullable String dialled) {
        Matcher form = FORM.matcher(requireNonNullElse(dialled, ""));
        return form.matches()
                ? Optional.of(new DialogKey(form.group(2), form.group(1).equals("test")))
                : Optional.empty();
    }

    public String extension() {
        return (test ? "test." : "sos.") + key;
    }
}

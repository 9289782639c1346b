package org.ringback.core.id;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names a leg to a person's own phone, which they asked for at the console. The switch takes it as the leg's id, so a
 * supervisor is known for one after a restart too.
 *
 * @param token letters and digits that tell it from every other
 * @param call the call that is supervised. The dial pad has none.
 */
public record DeskLegId(
        Purpose purpose, String token, @Nullable CallId call) {
    private static final Pattern FORM = Pattern.compile("desk-(dial|listen|join)-([0-9a-z]+)(?:-([^;]+))?");

    /** What the phone is rung for. */
    public enum Purpose {
        DIAL,
        LISTEN,
        JOIN
    }

    public static Optional<DeskLegId> ofLeg(String legId) {
        Matcher form = FORM.matcher(legId);
        return form.matches()
                ? Optional.of(new DeskLegId(
                        Purpose.valueOf(form.group(1).toUpperCase(Locale.ROOT)),
                        form.group(2),
                        form.group(3) == null ? null : new CallId(form.group(3))))
                : Optional.empty();
    }

    public String legId() {
        return "desk-" + purpose.name().toLowerCase(Locale.ROOT) + "-" + token + (call == null ? "" : "-" + call);
    }
}

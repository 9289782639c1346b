package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.LineKind;

/** The channel variables by which the dialplan tells Ringback things, in events and in the answer to Status alike. */
public final class Variables {
    /** On a caller's leg. See {@link Marker}. */
    public static final String CALL = "RINGBACK_CALL";

    /** On the leg to a caller who is being rung back: the id of the leg that dialled it. */
    static final String CALLED_FROM = "RINGBACK_CALLED_FROM";

    /** On an unattended callback's leg, once the caller has asked for help. */
    static final String HELP = "RINGBACK_HELP";

    /** On a leg that the dialplan has sent on from its call taker: {@code transfer} or {@code queue}. */
    static final String WAITING = "RINGBACK_WAITING";
    /** On a leg to an outside number that a desk phone asked for: the number, a bar, and the dialling leg's id. */
    static final String OUTSIDE = "RINGBACK_OUTSIDE";
    /** On a caller's leg: the number that the dialplan found in P-Asserted-Identity, where Asterisk did not. */
    static final String NUMBER = "RINGBACK_NUMBER";

    /** A global. Without it, AMI's filters may hide the end of a hold. */
    public static final String SEES_HOLDS = "RINGBACK_SEES_HOLDS";
    /** A global, set once Ringback has turned a member's {@code ringinuse} on. Both last until Asterisk stops. */
    static final String RINGS_HOLDERS = "RINGBACK_RINGS_HOLDERS";
    /** Asterisk's own, on a leg that the other party has put on hold. */
    static final String ON_HOLD = "CHANNEL(onhold)";

    static final List<String> ALL = List.of(
            CALL,
            NUMBER,
            TransferVariables.RECEIVED,
            TransferVariables.SENT,
            CALLED_FROM,
            HELP,
            WAITING,
            OUTSIDE,
            SEES_HOLDS,
            ON_HOLD);

    private Variables() {}

    static boolean isKnown(@Nullable String name) {
        return name != null && ALL.contains(name);
    }

    /** The leg's own id, the arrival in epoch milliseconds, the ANI, its II digits and the line, between bars. */
    record Marker(Instant at, String number, String aniIiDigits, LineKind line) {
        private static final Pattern FORM =
                Pattern.compile("([^|]+)\\|(\\d{1,15})\\|([^|]*)\\|?(\\d*)\\|?([a-z-]*)(?:\\|TRANSFERRED)?");

        /** Nothing, unless it names this leg: a Local channel copies its variables to another. */
        static Optional<Marker> on(String channelId, @Nullable String value) {
            Matcher form = FORM.matcher(requireNonNullElse(value, ""));
            return form.matches() && form.group(1).equals(channelId)
                    ? Optional.of(new Marker(
                            Instant.ofEpochMilli(Long.parseLong(form.group(2))),
                            form.group(3),
                            form.group(4),
                            line(form.group(5))))
                    : Optional.empty();
        }

        /** A line that is not known is taken for 9-1-1, which is the safe mistake. */
        private static LineKind line(String name) {
            return Stream.of(LineKind.values())
                    .filter(line -> line.name().equalsIgnoreCase(name.replace('-', '_')))
                    .findFirst()
                    .orElse(LineKind.NINE_ONE_ONE);
        }
    }
}

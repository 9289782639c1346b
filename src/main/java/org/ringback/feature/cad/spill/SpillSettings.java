package org.ringback.feature.cad.spill;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.policy.Words;
import org.ringback.engine.Endpoint;

/**
 * The {@code cad.spill} section of the config.
 *
 * @param positions the CAD's number for each position whose name does not end in it
 * @param receiptWithin null for a CAD that sends no ACK
 * @param heartbeat null for none
 */
@RecordBuilder
public record SpillSettings(
        List<Endpoint> links,
        int positionDigits,
        Map<String, Integer> positions,
        boolean checkByte,
        boolean erase,
        @Nullable Duration receiptWithin,
        @Nullable Duration heartbeat)
        implements SpillSettingsBuilder.With {
    private static final Pattern NUMBERED = Pattern.compile("\\D*(\\d{1,9})");

    public SpillSettings {
        require(positionDigits >= 1 && positionDigits <= 4, "positionDigits", "a number from 1 to 4");
        require(
                positions.values().stream().allMatch(number -> fits(number, positionDigits)),
                "positions",
                "numbers of up to " + Words.count(positionDigits, "digit"));
        if (receiptWithin != null) {
            requirePositive(receiptWithin, "receiptWithin");
        }
        if (heartbeat != null) {
            requirePositive(heartbeat, "heartbeat");
        }
    }

    /** The position as it goes on the wire, if it has a number that fits. */
    Optional<String> digitsOf(PositionId position) {
        Matcher name = NUMBERED.matcher(position.value());
        return Optional.ofNullable(positions.get(position.value()))
                .or(() -> name.matches() ? Optional.of(Integer.valueOf(name.group(1))) : Optional.empty())
                .filter(number -> fits(number, positionDigits))
                .map(number -> String.format(Locale.ROOT, "%0" + positionDigits + "d", number));
    }

    private static boolean fits(int number, int digits) {
        return number >= 0 && String.valueOf(number).length() <= digits;
    }
}

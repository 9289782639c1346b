package org.ringback.core.caller;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the headers of a call say of its transfer from another centre.
 *
 * @param from the name that the sending centre gave for itself
 * @param eidoUri where its data can be fetched. It holds that centre's secret.
 */
public record TransferNotice(
        @Nullable String from, @Nullable String eidoUri, List<String> locationUris) {
    private static final int MOST_LOCATIONS = 8;
    private static final int LONGEST_NAME = 80;
    private static final Pattern EIDO =
            Pattern.compile("(?i)(?:<([^<>\\s]{1,2000})>[^<>,]{0,200};\\s*)?purpose\\s*=\\s*\"?emergency-eido");
    private static final Pattern LOCATION = Pattern.compile("(?i)<(https?:[^<>\\s]{1,2000})>");

    /** Each argument is all the values of one header, or empty. Nothing, for a call that is no transfer. */
    public static Optional<TransferNotice> of(String ringbackTransfer, String callInfo, String geolocation) {
        Matcher eido = EIDO.matcher(callInfo);
        boolean refers = eido.find();
        if (!refers && ringbackTransfer.isBlank()) {
            return Optional.empty();
        }
        String name =
                ringbackTransfer.split("<", -1)[0].replaceAll("[\"\\p{Cc}]", "").strip();
        return Optional.of(new TransferNotice(
                name.isEmpty() ? null : name.substring(0, Math.min(name.length(), LONGEST_NAME)),
                refers ? eido.group(1) : null,
                LOCATION.matcher(geolocation)
                        .results()
                        .map(found -> found.group(1))
                        .limit(MOST_LOCATIONS)
                        .toList()));
    }
}

package org.ringback.core.caller;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a location's method token says of whose place it is. The tokens are IANA's; the grouping is ours. */
public enum Method {
    /** The cell site, or little better. */
    CELL("CELL E-CID NMR RTT TA TA-NMR"),
    /** Measured at or of the handset. */
    MEASURED("GPS GNSS A-GNSS DBH DBH_HELO AOA IPDL MBS MPL OTDOA UTDOA RSSI RSSI-RTT TRIANGULATION 802.11 "
            + "DBH2 ELS-BLE ELS-WIFI NEAD-BLE NEAD-WIFI MANUAL-FIXED MANUAL-RESD PROXIMITY"),
    /** Entered for a line or a socket. For a wireless call that may be the tower's. */
    PROVISIONED("MANUAL WIREMAP DHCP LLDP-MED RFID"),
    UNKNOWN(""),
    /** RFC 6881: the network had no location, and gave a stand-in to route the call by. */
    DEFAULT("DEFAULT");

    private static final Pattern MEASURED_FAMILIES = Pattern.compile("(A-GPS|DEVICE-|HANDSET_|HYBRID|NETWORK).*");

    private final String tokens;

    Method(String tokens) {
        this.tokens = tokens;
    }

    public static Method of(@Nullable String token) {
        String name = token == null || token.isBlank() ? "?" : token.strip().toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(method -> List.of(method.tokens.split(" ", -1)).contains(name))
                .findFirst()
                .orElse(MEASURED_FAMILIES.matcher(name).matches() ? MEASURED : UNKNOWN);
    }
}

package org.ringback.core.caller;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a class of service says of a line. */
public enum Service {
    LINE(Source.WIRELINE, null, "1 2 9 0 RESD BUSN RES BUS RESX RSDX BSNX BUSX"),
    PBX(Source.PBX, null, "3 4 5 PBXR PBXB PBX CNTX CTNX CTX"),
    COIN(Source.PAYPHONE, null, "7 A E COIN PAY$ COCT"),
    COIN_OUTGOING_ONLY(Source.PAYPHONE, null, "6"),
    VOIP(Source.VOIP, null, "V C D F J K VOIP VRES VBUS VMBL VNOM VENT T TLMA"),
    /** Its phase is judged from the location's method. */
    WIRELESS(Source.WIRELESS, null, ""),
    WIRELESS_PHASE_0(Source.WIRELESS, 0, "8 MOBL"),
    WIRELESS_PHASE_1(Source.WIRELESS, 1, "G I WRLS WPH1 W911 TEXT"),
    WIRELESS_PHASE_2(Source.WIRELESS, 2, "H WPH2 WL2"),
    /** The street address is the caller's own, and no tower's. */
    WIRELESS_CIVIC(Source.WIRELESS, 2, "WCVC WDL1 WDL2"),
    UNKNOWN(Source.UNKNOWN, null, ""),
    /** A home or business that is served by radio. It has an address, and no phase. */
    FIXED_WIRELESS(Source.WIRELESS, null, "");

    private final Source source;
    private final @Nullable Integer phase;
    private final String classes;

    Service(Source source, @Nullable Integer phase, String classes) {
        this.source = source;
        this.phase = phase;
        this.classes = classes;
    }

    public static Service ofClass(@Nullable String classOfService) {
        if (classOfService == null || classOfService.isBlank()) {
            return UNKNOWN;
        }
        String code = classOfService.strip().toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(service -> List.of(service.classes.split(" ", -1)).contains(code))
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** From RFC 7852's service types, of which a call may have several. VOIP is not registered, but is sent. */
    public static Service ofTypes(List<String> types) {
        Set<String> given =
                types.stream().map(type -> type.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        Predicate<String> any = names -> Stream.of(names.split(" ", -1)).anyMatch(given::contains);
        return Stream.of(
                        Map.entry("coin", COIN),
                        Map.entry("wireless", WIRELESS),
                        Map.entry("mlts-hosted mlts-local", PBX),
                        Map.entry("ott digital voip", VOIP),
                        Map.entry("pots opx", LINE))
                .filter(kind -> any.test(kind.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(UNKNOWN);
    }

    public Source source() {
        return source;
    }

    public @Nullable Integer wirelessPhase() {
        return phase;
    }
}

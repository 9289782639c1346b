package org.ringback.core.caller;

import org.jspecify.annotations.Nullable;

/**
 * What the ANI II digits, or a call's own signalling, say of a line.
 * Absent digits read as 00, an ordinary line, which says nothing.
 */
public enum LineInfo {
    NOTHING(Service.UNKNOWN),
    NO_ANI(Service.UNKNOWN),
    PBX(Service.PBX),
    PAYPHONE(Service.COIN),
    PRISON(Service.UNKNOWN),
    RELAY(Service.UNKNOWN),
    WIRELESS(Service.WIRELESS),
    /** RFC 8148: a vehicle has called by itself. */
    VEHICLE_CRASH(Service.WIRELESS);

    private final Service service;

    LineInfo(Service service) {
        this.service = service;
    }

    public static LineInfo ofDigits(@Nullable String digits) {
        return switch (digits != null && digits.matches("\\d{1,2}") ? Integer.parseInt(digits) : 0) {
            case 1, 2 -> NO_ANI;
            case 6, 20 -> PBX;
            case 25, 27, 70 -> PAYPHONE;
            case 29 -> PRISON;
            case 60, 66, 67 -> RELAY;
            case 61, 62, 63 -> WIRELESS;
            default -> NOTHING;
        };
    }

    Service service() {
        return service;
    }
}

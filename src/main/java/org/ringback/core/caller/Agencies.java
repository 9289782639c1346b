package org.ringback.core.caller;

import org.jspecify.annotations.Nullable;

/** The centre and the responders that an ALI screen names for its address, which for a mobile is the tower's. */
public record Agencies(
        @Nullable String psap,
        @Nullable String police,
        @Nullable String fire,
        @Nullable String ems) {
    public static final Agencies NONE = new Agencies(null, null, null, null);
}

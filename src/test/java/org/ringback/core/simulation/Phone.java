package org.ringback.core.simulation;

/** A caller's phone. Several share a home, and the mobiles take turns with a few routing keys. */
record Phone(String number, Kind kind, Place home) {
    static final String DESK = "7195550150";

    enum Kind {
        HOME,
        VOIP,
        PAYPHONE,
        /** An extension, which is rung back at its organisation's desk. */
        PBX,
        MOBILE,
        /** Its routing key looks like any line's number, until ALI answers. */
        MOBILE_ON_PLAIN_KEY,
        NO_SERVICE
    }

    static Phone of(int index, Kind kind, Place home) {
        String line = "%02d".formatted(kind == Kind.PBX ? 60 + index : index);
        return new Phone((kind == Kind.NO_SERVICE ? "911" : "719") + "55501" + line, kind, home);
    }

    boolean usesKey() {
        return kind == Kind.MOBILE || kind == Kind.MOBILE_ON_PLAIN_KEY;
    }

    boolean moves() {
        return usesKey() || kind == Kind.NO_SERVICE;
    }

    boolean isCallable() {
        return kind != Kind.NO_SERVICE;
    }

    String numberToRing() {
        return kind == Kind.PBX ? DESK : number;
    }

    /** What the switch sees of it, when it has this key of its pool. */
    String ani(int key) {
        return switch (kind) {
            case MOBILE -> "71951101%02d".formatted(key);
            case MOBILE_ON_PLAIN_KEY -> "71955501%02d".formatted(99 - key);
            default -> number;
        };
    }
}

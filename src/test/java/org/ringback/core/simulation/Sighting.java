package org.ringback.core.simulation;

/** What an ALI answer says: whose phone it is, and where. */
record Sighting(Phone phone, String ani, Place place, Form form) {
    enum Form {
        ADDRESS,
        FIX,
        TOWER
    }
}

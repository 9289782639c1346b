package org.ringback.feature.export.withhold;

/** What a supervisor can withhold from a public copy. */
public enum Category {
    NAME("The caller's name, and the name on the phone's record."),
    NUMBER("The caller's phone number, and every other phone number."),
    PLACE("The caller's place: addresses, positions, towers, the town, and what the county's map says is near."),
    HISTORY("Everything about earlier calls and incidents, court orders, records checks and notes on file, whether or"
            + " not any was found. Ringback's own lines about these are left out with no mark."),
    PARTIES("Other parties: their names, descriptions and phone numbers, and the calls of others at a scene.");

    private final String words;

    Category(String words) {
        this.words = words;
    }

    /** As the page of what was withheld says it. */
    public String words() {
        return words;
    }
}

package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;

/** A4: someone whom a call taker can bring into a call. */
public record DirectoryEntry(String name, Kind kind, String number) {
    /** A caller can be handed over to a centre, but not to an interpreter. */
    public enum Kind {
        INTERPRETER,
        CENTRE
    }

    public DirectoryEntry {
        require(!name.isBlank(), "name", "a name");
        number = number.replaceAll("[ ().-]", "").replaceFirst("^\\+?1(?=\\d{10}$)", "");
        require(
                number.matches("[2-9]\\d{9}|\\+\\d{7,15}"),
                "number",
                "a phone number with its area code, such as 719-555-0190");
    }
}

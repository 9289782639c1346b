package org.ringback.core.id;

/** Names one of the centre's switches. It is never stored, so a switch may be renamed between runs. */
public record SwitchId(String value) {
    /** The one that every centre has. It has no name. */
    public static final SwitchId FIRST = new SwitchId("");

    /** Tells this switch's part of something from the others', as in "call log north". */
    public String label(String part) {
        return value.isEmpty() ? part : part + " " + value;
    }
}

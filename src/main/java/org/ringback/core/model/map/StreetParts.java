package org.ringback.core.model.map;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A street's name in NENA's eight parts. One that is not given is empty. */
public record StreetParts(
        String preModifier,
        String preDirection,
        String preType,
        String preSeparator,
        String name,
        String type,
        String postDirection,
        String postModifier) {
    public static final StreetParts NONE = named("");

    /** For a name that comes whole. */
    public static StreetParts named(String name) {
        return new StreetParts("", "", "", "", name, "", "", "");
    }

    /** From what {@link #inOrder} gives. */
    public static StreetParts of(List<String> parts) {
        return new StreetParts(
                parts.get(0),
                parts.get(1),
                parts.get(2),
                parts.get(3),
                parts.get(4),
                parts.get(5),
                parts.get(6),
                parts.get(7));
    }

    public List<String> inOrder() {
        return List.of(preModifier, preDirection, preType, preSeparator, name, type, postDirection, postModifier);
    }

    public String text() {
        return inOrder().stream().filter(part -> !part.isEmpty()).collect(joining(" "));
    }
}

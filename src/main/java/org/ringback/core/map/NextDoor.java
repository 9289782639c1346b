package org.ringback.core.map;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ringback.core.policy.DirectoryEntry;

/** G1: finds a boundary's centre in the directory, which seldom writes its name as the county's GIS does. */
public final class NextDoor {
    private static final Pattern SAYS_NOTHING =
            Pattern.compile("\\b(E?9 ?1 ?1|PSAP|ECC|EMERGENCY|COMMUNICATIONS?|DISPATCH|CENTER|CENTRE|THE|OF)\\b| ");

    private NextDoor() {}

    /** Nothing for the centre's own name, which is in no directory, or for one that fits two entries. */
    public static Optional<DirectoryEntry> entryFor(String name, List<DirectoryEntry> directory) {
        List<DirectoryEntry> alike = directory.stream()
                .filter(entry -> entry.kind() == DirectoryEntry.Kind.CENTRE
                        && gist(entry.name()).equals(gist(name)))
                .toList();
        return alike.stream()
                .filter(entry -> entry.name().equalsIgnoreCase(name)
                        || (alike.size() == 1 && !gist(name).isEmpty()))
                .findFirst();
    }

    private static String gist(String name) {
        return SAYS_NOTHING
                .matcher(name.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", " "))
                .replaceAll("");
    }
}

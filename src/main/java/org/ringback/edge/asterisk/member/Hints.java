package org.ringback.edge.asterisk.member;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.HashMap;
import java.util.Map;
/**
 * The dialplan's hints, which name the phones behind a {@code Local/} queue member. Ringback rings that phone itself,
 * since the member's own dialplan could let voicemail answer a callback.
 */
final class Hints {
    private static final String HINT = "hint:";
    private static final Pattern FREEPBX_MEMBER = Pattern.compile("(?i)Local/(\\d+)@from-queue(/.*)?");

    /** Leaves out states that are no phone, such as {@code Custom:DND101}. */
    private static final Pattern PHONE = Pattern.compile("(?!(?i)Local/)\\w+/[\\w.@-]+");

    /** By {@code extension@context}, so the dialplan bounds them. */
    private final Map<String, List<String>> phones = new HashMap<>();

    /** @param hint devices between ampersands, and perhaps a comma and presence providers */
    void put(String extension, String context, String hint) {
        phones.put(extension + "@" + context, phonesIn(hint.split(",", 2)[0]));
    }

    /** Empty if they are not known. */
    List<String> phonesOf(String member, String stateInterface) {
        if (!member.regionMatches(true, 0, "Local/", 0, "Local/".length())) {
            return List.of(member);
        }
        return hintOf(member, stateInterface)
                .map(hint -> phones.getOrDefault(hint, List.of()))
                .orElseGet(() -> phonesIn(stateInterface));
    }

    /** FreePBX can be set to ignore an agent's state, and the extension still has its hint. */
    static Optional<String> hintOf(String member, String stateInterface) {
        if (stateInterface.startsWith(HINT)) {
            String hint = stateInterface.substring(HINT.length());
            return Optional.of(hint.contains("@") ? hint : hint + "@default");
        }
        return Optional.of(FREEPBX_MEMBER.matcher(member))
                .filter(form -> form.matches() && phonesIn(stateInterface).isEmpty())
                .map(form -> form.group(1) + "@ext-local");
    }

    private static List<String> phonesIn(String devices) {
        return Stream.of(devices.split("&"))
                .filter(device -> PHONE.matcher(device).matches())
                .toList();
    }
}

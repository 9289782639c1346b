package org.ringback.edge.asterisk.doctor;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.common.Checkup;
import org.ringback.engine.Endpoint;

/** Judges Asterisk's version. */
final class Versions {
    private static final Pattern NUMBERS = Pattern.compile("(?:certified[-/])?(\\d{1,3})\\.(\\d{1,3})");
    private static final int OLDEST = 20;

    /** The first release of each branch whose res_audiosocket.c ends a channel once its socket has closed. */
    private static final Map<Integer, Integer> FIRST_WITH_AUDIO = Map.of(20, 14, 21, 9, 22, 4);

    private static final String NEEDED = "20.14, 21.9, 22.4 or a later release";

    private Versions() {}

    static void check(String version, Endpoint address, Checkup checkup) {
        Matcher numbers = NUMBERS.matcher(version);
        if (!numbers.lookingAt()) {
            checkup.note("asterisk", "Its version, " + version + ", has no number. It must be " + NEEDED + ".");
        } else if (Integer.parseInt(numbers.group(1)) < OLDEST) {
            checkup.fault("asterisk", "It is version " + version + ".", "Upgrade to " + NEEDED + ".");
        } else if (Integer.parseInt(numbers.group(2))
                < FIRST_WITH_AUDIO.getOrDefault(Integer.valueOf(numbers.group(1)), 0)) {
            checkup.fault(
                    "asterisk",
                    "Version " + version + " is too old for the audio path: the channel of a tap or of TTY tones"
                            + " stays up after Ringback has closed its socket.",
                    "Upgrade to " + NEEDED + ".");
        } else {
            checkup.ok("asterisk", "Version " + version + " at " + address + ".");
        }
        if (version.contains("dfsg")) {
            checkup.note(
                    "asterisk",
                    "This is Debian's build, whose codec patch can drop audio. docs/contributors/sound.md says when.");
        }
    }
}

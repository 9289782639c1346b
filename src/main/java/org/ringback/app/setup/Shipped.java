package org.ringback.app.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.config.TextFile;

/** The files of {@code asterisk-config/}, as the jar holds them. */
final class Shipped {
    static final String HEADING = "; Written by `ringback setup`, which never changes it. Edit it as you need.\n";

    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"([\\w-]+\\.conf)\"");
    private static final List<String> SOUNDS = List.of("need-help.wav", "need-help-tty.wav", "tty-test.wav");

    private Shipped() {}

    static String text(String name) {
        return TextFile.builtIn("/asterisk-config/" + name);
    }

    /** From the first line that starts so. */
    static String from(String name, String start) {
        String text = text(name);
        return HEADING + text.substring(text.indexOf("\n" + start) + 1);
    }

    /** With those that it includes, but for the site's own. */
    static void copy(String name, Path folder, Plan plan) {
        String text = text(name);
        plan.file(folder.resolve(name), text, Access.ASTERISK);
        INCLUDE.matcher(text).results().forEach(include -> copy(include.group(1), folder, plan));
    }

    static void copySounds(Path folder, Plan plan) {
        for (String name : SOUNDS) {
            try (InputStream sound = Shipped.class.getResourceAsStream("/asterisk-config/sounds/" + name)) {
                plan.file(
                        folder.resolve("sounds").resolve(name),
                        requireNonNull(sound, name).readAllBytes(),
                        Access.ASTERISK);
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }

    /** One of {@code site/}'s forms, with these settings in place of its own, and without its first line. */
    static String filled(String name, Map<String, String> settings) {
        return Pattern.compile("(?m)^(\\w+) = (.*)")
                .matcher(HEADING + text("site/" + name + ".in").replaceFirst(".*\n", ""))
                .replaceAll(line -> Matcher.quoteReplacement(
                        line.group(1) + " = " + settings.getOrDefault(line.group(1), line.group(2))));
    }

    static String globals(SetupFile setup, String trunk, List<String> phones) {
        return filled(
                "globals.conf",
                Map.of(
                        "CALLBACK_TRUNK", trunk,
                        "CALLBACK_PREFIX", setup.callbacks().prefix(),
                        "CALLBACK_CALLER_ID", setup.callerId().forAsterisk(),
                        "FALLBACK_PHONES", String.join("&", phones)));
    }
}

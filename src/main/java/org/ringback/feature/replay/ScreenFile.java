package org.ringback.feature.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import org.ringback.config.TextFile;

/** One ALI screen, saved in a file. */
final class ScreenFile {
    private ScreenFile() {}

    /** One that was cut from a capture of the link still has its frame around it. */
    static String read(Path file) {
        return TextFile.read(file, ISO_8859_1).replaceFirst("(?s)^\\x06?\\x02.\\d\\d(.*?)\\x03.*", "$1");
    }
}

package org.ringback.feature.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Lists the folder. */
final class RecordingFiles {
    private RecordingFiles() {}

    /** The ids of the files with this suffix, as the folder is read. The caller closes the stream. */
    @SuppressWarnings("StreamResourceLeak")
    static Stream<RecordingId> in(Path folder, String suffix) throws IOException {
        return Files.list(folder)
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(suffix))
                .flatMap(name -> RecordingId.parse(name.substring(0, name.length() - suffix.length())).stream());
    }
}

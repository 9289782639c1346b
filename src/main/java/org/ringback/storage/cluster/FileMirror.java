package org.ringback.storage.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;

/** Carries the {@link SharedFiles}, through the database, to whichever server is active next. */
final class FileMirror {
    private final SharedFiles files;
    private final Map<String, String> sent = new HashMap<>();

    FileMirror(SharedFiles files) {
        this.files = files;
    }

    /** Sends each file that differs from what was last sent. */
    synchronized void send(Handle handle, Term term) {
        Map<String, String> changed = contents();
        changed.entrySet().removeAll(sent.entrySet());
        if (!changed.isEmpty()) {
            handle.useTransaction(transaction -> {
                changed.forEach((name, content) -> transaction.execute(
                        "REPLACE INTO mirrored_files (name, content) VALUES (?, ?)", name, content));
                term.fence(transaction);
            });
            sent.putAll(changed);
        }
    }

    synchronized void receive(Jdbi jdbi) throws IOException {
        sent.clear();
        List<Map.Entry<String, String>> stored =
                jdbi.withHandle(handle -> handle.select("SELECT name, content FROM mirrored_files")
                        .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                        .list());
        for (Map.Entry<String, String> file : stored) {
            Path path = files.current().getOrDefault(file.getKey(), files.old().get(file.getKey()));
            byte[] content = Base64.getDecoder().decode(file.getValue());
            // A policy that both servers are given by other means may be in a folder that neither can write to.
            if (path != null && (!Files.exists(path) || !Arrays.equals(Files.readAllBytes(path), content))) {
                WholeFile.replace(path, content);
            }
        }
    }

    private Map<String, String> contents() {
        Map<String, String> contents = new HashMap<>();
        files.current().forEach((name, path) -> {
            try {
                if (Files.exists(path)) {
                    contents.put(name, Base64.getEncoder().encodeToString(Files.readAllBytes(path)));
                }
            } catch (IOException fault) {
                throw new Failure("Cannot read " + path, fault);
            }
        });
        return contents;
    }
}

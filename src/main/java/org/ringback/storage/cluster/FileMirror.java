package org.ringback.storage.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;

/** Carries the small files of the active server's folder, through the database, to whichever server is active next. */
final class FileMirror {

    private static final String POLICY = "policy";
    private static final String REQUEST_KEYS = "request-keys";
    private static final Pattern MIRRORED = Pattern.compile(
            "accounts\\.json|sessions\\.json|seating\\.json|cad-since|seen-until(?!.*\\.new)[\\w.-]*|" + REQUEST_KEYS);
    /** That file is a long log, and only its last few hundred requests can still be repeated. */
    private static final int KEYS_TAIL = 16 << 10;

    private final Path folder;
    private final Path policy;
    private final Map<String, String> sent = new HashMap<>();

    FileMirror(Path folder, Path policy) {
        this.folder = folder;
        this.policy = policy;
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
        List<Map.Entry<String, String>> files =
                jdbi.withHandle(handle -> handle.select("SELECT name, content FROM mirrored_files")
                        .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                        .list());
        for (Map.Entry<String, String> file : files) {
            String name = file.getKey();
            byte[] content = Base64.getDecoder().decode(file.getValue());
            if (name.equals(POLICY) || MIRRORED.matcher(name).matches()) {
                Path path = name.equals(POLICY) ? policy : folder.resolve(name);
                // A policy that both servers are given by other means may be in a folder that neither can write to.
                if (!Files.exists(path) || !Arrays.equals(Files.readAllBytes(path), content)) {
                    WholeFile.replace(path, content);
                }
            }
        }
    }

    private Map<String, String> contents() {
        Map<String, String> contents = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                folder,
                file -> MIRRORED.matcher(String.valueOf(file.getFileName())).matches())) {
            for (Path file : files) {
                contents.put(String.valueOf(file.getFileName()), content(file));
            }
            if (Files.exists(policy)) {
                contents.put(POLICY, content(policy));
            }
        } catch (IOException fault) {
            throw new Failure("Cannot read " + folder, fault);
        }
        return contents;
    }

    private static String content(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (file.endsWith(REQUEST_KEYS)) {
                in.skipNBytes(Math.max(0, Files.size(file) - KEYS_TAIL));
            }
            return Base64.getEncoder().encodeToString(in.readAllBytes());
        }
    }
}

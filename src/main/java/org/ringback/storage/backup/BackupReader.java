package org.ringback.storage.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.storage.format.BackupEntry;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Schema;

/** Reads all that is whole in a backup, and says where the rest was. */
final class BackupReader {
    private static final int MOST_PLACES = 20;

    private final Path file;
    private final Sink sink;
    private final Map<String, Long> pieces = new TreeMap<>();
    private final Map<String, Long> rows = new TreeMap<>();
    private final List<String> places = new ArrayList<>();
    private BackupEntry.@Nullable Start start;
    private BackupEntry.@Nullable End end;
    private long number;
    private long damagedFrom;
    private long damagedPlaces;

    /** Takes the entries in their order. */
    interface Sink {
        void accept(BackupEntry entry) throws IOException, SQLException;
    }

    private BackupReader(Path file, Sink sink) {
        this.file = file;
        this.sink = sink;
    }

    /** @throws Failure if it is no backup, or is from a newer version */
    static BackupContents read(Path file, Sink sink) throws IOException, SQLException {
        return new BackupReader(file, sink).read();
    }

    private BackupContents read() throws IOException, SQLException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                take(line);
            }
        }
        endDamageAt(number);
        if (start == null && end == null && rows.isEmpty() && pieces.isEmpty()) {
            throw new Failure(file + " is not a Ringback backup. If it is compressed or encrypted, undo that first.");
        }
        BackupEntry.Start made = end == null ? start : new BackupEntry.Start(end.at(), end.format());
        return new BackupContents(
                made == null ? null : made.at(),
                made == null ? Schema.LATEST : made.format(),
                rows.values().stream().mapToLong(Long::longValue).sum(),
                pieces.size(),
                damage());
    }

    private void take(String line) throws IOException, SQLException {
        Optional<String> json = CheckedLine.json(line);
        if (json.isPresent()) {
            endDamageAt(number - 1);
            take(parse(json.get()));
        } else if (!line.equals(BackupEntry.HEADER)) {
            if (number == 1 && line.matches("ringback-backup \\d+")) {
                throw new Failure(file + " was written by a newer version of Ringback. Use that version.");
            }
            damagedFrom = damagedFrom == 0 ? number : damagedFrom;
            for (String whole : CheckedLine.salvage(line)) {
                take(parse(whole));
            }
        }
    }

    private BackupEntry parse(String json) {
        try {
            return Documents.read(json, BackupEntry.class);
        } catch (UncheckedIOException unknown) {
            throw new Failure(file + " is not a backup that this version of Ringback can read; see line " + number);
        }
    }

    private void take(BackupEntry entry) throws IOException, SQLException {
        if (end != null || (start != null && entry instanceof BackupEntry.Start)) {
            throw new Failure(file + " holds more than one backup. The second starts at about line " + number + ".");
        }
        if (entry instanceof BackupEntry.Start first) {
            Schema.requireKnown(first.format(), file);
            start = first;
        } else if (entry instanceof BackupEntry.End last) {
            Schema.requireKnown(last.format(), file);
            end = last;
        } else if (entry instanceof BackupEntry.Piece piece) {
            if (!piece.file().matches("(?!/)(?!(.*/)?\\.\\.(/.*)?$)[^\\x00]+")) {
                throw new Failure(file + " names a file outside the data folder, at line " + number);
            }
            pieces.merge(piece.file(), 1L, Long::sum);
        } else if (entry instanceof BackupEntry.Row row) {
            rows.merge(row.table(), 1L, Long::sum);
        }
        sink.accept(entry);
    }

    private void endDamageAt(long last) {
        if (damagedFrom != 0 && ++damagedPlaces <= MOST_PLACES) {
            places.add(
                    damagedFrom == last
                            ? "Line " + last + " is damaged."
                            : "Lines " + damagedFrom + " to " + last + " are damaged.");
        }
        damagedFrom = 0;
    }

    private List<String> damage() {
        List<String> damage = new ArrayList<>(places);
        if (damagedPlaces > MOST_PLACES) {
            damage.add("There is damage in " + Words.count(damagedPlaces - MOST_PLACES, "more place") + ".");
        }
        if (end == null) {
            damage.add(
                    "It stops at line " + number + " with no closing line, so there is no telling how much is lost.");
            return damage;
        }
        end.pieces().forEach((name, written) -> {
            long read = pieces.getOrDefault(name, 0L);
            if (read < written) {
                damage.add("Lost: " + (read == 0 ? "" : (written - read) + " of " + written + " lines of ")
                        + "the file " + name + ".");
            }
        });
        end.rows().forEach((name, written) -> {
            long read = rows.getOrDefault(name, 0L);
            if (read < written) {
                damage.add("Lost: " + (written - read) + " of " + Words.count(written, "row") + " of " + name + ".");
            }
        });
        return damage;
    }
}

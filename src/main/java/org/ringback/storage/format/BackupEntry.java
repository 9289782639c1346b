package org.ringback.storage.format;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;

/** One {@link CheckedLine} of a backup. Each stands alone, so that damage costs only the lines that it touches. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = BackupEntry.Start.class, name = "start"),
    @JsonSubTypes.Type(value = BackupEntry.Piece.class, name = "file"),
    @JsonSubTypes.Type(value = BackupEntry.Row.class, name = "row"),
    @JsonSubTypes.Type(value = BackupEntry.End.class, name = "end")
})
public sealed interface BackupEntry {
    String HEADER = "ringback-backup 1";

    record Start(Instant at, int format) implements BackupEntry {}

    /** A file of the data folder, or one line of a spool. */
    record Piece(String file, String base64) implements BackupEntry {}

    record Row(String table, ObjectNode values) implements BackupEntry {}

    /**
     * It repeats the start, in case that is lost.
     *
     * @param pieces how many were written of each file
     * @param rows and of each table
     */
    record End(Instant at, int format, Map<String, Long> pieces, Map<String, Long> rows) implements BackupEntry {}
}

package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.ringback.common.Secrets;

/**
 * An entry's place in the chain.
 *
 * @param number counts from 1, in the order that entries reached the database
 * @param earlier the entry was in the log before there was a chain, so its hash says nothing of that time
 * @param about what may be the id of its call or incident
 */
public record Link(long number, boolean earlier, String about, String hash) {
    /** What the first link follows. */
    static final Link START = new Link(0, true, "", "0".repeat(64));

    Link next(AuditLog.Entry entry, boolean isEarlier) {
        Link next = new Link(number + 1, isEarlier, RecordNames.recordOf(entry), "");
        return new Link(next.number, next.earlier, next.about, next.hashOf(entry, hash));
    }

    /**
     * This is a stored format, which the docs give. Each value has its length, so none can pass for part of the next.
     */
    String hashOf(AuditLog.Entry entry, String hashBefore) {
        return Secrets.digest(Stream.of(
                        hashBefore,
                        number,
                        earlier,
                        about,
                        entry.id(),
                        entry.at().toEpochMilli(),
                        entry.by(),
                        entry.action(),
                        entry.subject())
                .map(String::valueOf)
                .map(value -> value.getBytes(UTF_8).length + ":" + value + ",")
                .collect(joining()));
    }
}

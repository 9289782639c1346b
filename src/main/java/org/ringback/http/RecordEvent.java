package org.ringback.http;
import org.ringback.core.model.GrowingLists;
import java.util.function.Function;

/**
 * A change of one record. Its views are made only when someone reads them, and on the event loop.
 *
 * @param bytes roughly what it keeps from being collected
 * @param view gives the record without the entries named
 * @param kept the entries that a reader has, if it has the record's last event
 */
public record RecordEvent(String kind, Object id, int bytes, Function<GrowingLists.Kept, Object> view, GrowingLists.Kept kept) {}

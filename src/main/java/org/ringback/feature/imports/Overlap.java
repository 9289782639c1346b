package org.ringback.feature.imports;

import java.util.List;
import org.ringback.feature.history.records.Change;

/**
 * R4: what an import does to the domestic records and the orders in force that are already there. It quotes only the
 * file, since reading a stored record takes a permission and an entry in the audit log.
 *
 * @param replaced how many protect less afterwards
 * @param kept how many only share their id with a row of the file, and stay
 * @param records the first of each sort, those that are replaced first
 */
public record Overlap(int replaced, int kept, List<Entry> records) {
    public static final Overlap NONE = new Overlap(0, 0, List.of());

    /** @param line where the file first has that id */
    public record Entry(String line, String id, Change change) {}
}

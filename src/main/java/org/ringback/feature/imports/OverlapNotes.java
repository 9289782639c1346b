package org.ringback.feature.imports;

import java.util.ArrayList;
import java.util.List;
import org.ringback.core.policy.Words;
import org.ringback.feature.imports.reader.Mapping;

/** R4: what a survey says, in words, of the history that its file would replace. */
final class OverlapNotes {
    private OverlapNotes() {}

    /** @param undone the same file's batches under other mappings, whose ids may be quite different */
    static List<String> of(Overlap overlap, List<Batch> undone, Survey survey) {
        boolean orders = survey.mapping().kind() == Mapping.Kind.ORDERS;
        String advice = " If it is from another " + (orders ? "court" : "agency")
                + ", give its mapping another source than \"" + survey.mapping().source() + "\".";
        List<String> notes = new ArrayList<>();
        if (overlap.replaced() > 0) {
            notes.add("This file replaces " + records(overlap.replaced(), orders) + ", and takes protection away."
                    + advice + " Undoing the import brings back what it replaced.");
        }
        if (overlap.kept() > 0) {
            notes.add("This file uses the id of " + records(overlap.kept(), orders)
                    + " for another place, time or person. Both are kept." + advice);
        }
        undone.forEach(batch -> notes.add("This file replaces batch " + batch.id()
                + ", which is the same file read another way. That has " + records(batch.domestic(), orders)
                + ", and this has " + survey.domestic() + ". An undo does not bring that batch back."));
        return notes;
    }

    private static String records(int count, boolean orders) {
        return orders ? Words.count(count, "order") + " in force" : Words.count(count, "domestic record");
    }
}

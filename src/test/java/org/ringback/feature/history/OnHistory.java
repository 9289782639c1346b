package org.ringback.feature.history;

import java.util.List;
import java.util.function.IntConsumer;
import org.ringback.core.Story;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.Party;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.imports.ImportFile;
import org.ringback.lab.Folders;
import org.ringback.storage.OnStore;

/** Imports small files into a store, and looks history up. */
public abstract class OnHistory extends OnStore {
    protected static final String HEADINGS = "Incident No,Date,Type,Address,Phone,Caller Name,Latitude,Longitude\n";
    protected static final String ORDERS = "Order No,Issued,Expires,Petitioner,Respondent,Address\n";
    protected static final String AT_ELK =
            "P1,2025-01-25,DOMESTIC,\"14 Elk Street, Pine Hollow\",,Ana Reyes,38.90000,-104.70000\n";
    protected static final HistoryScope REACH = HistoryScope.of(Story.DEFAULTS, NOON);

    protected Batch load(String text, IntConsumer progress) {
        ImportFile export = new ImportFile(Folders.write(folder.resolve("export.csv"), text), Story.DEFAULTS, NOON);
        return export.survey(export.suggest(null), reject -> {}, rows -> {})
                .load(store.batches(), "export.csv", "Lee", progress);
    }

    protected Batch load(String text) {
        return load(text, rows -> {});
    }

    protected List<String> matches(HistoryQuery query) {
        return Matching.of(query, store.history().find(query, REACH).join(), REACH).stream()
                .map(match -> match.incidentId() + " " + match.kind())
                .toList();
    }

    protected List<String> at(String address) {
        return matches(HistoryQuery.NOTHING.and(null, address));
    }

    protected List<String> named(String name) {
        return store.history().named(Party.words(name)).join().stream()
                .map(prior -> prior.id().value())
                .toList();
    }
}

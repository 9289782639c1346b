package org.ringback.feature;

import org.ringback.common.Teardown;
import org.ringback.core.history.HistoryEvent;
import org.ringback.engine.Engine;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.Inbox;
import org.ringback.http.EventStream;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.storage.Store;

/**
 * What the server gives a feature to wire itself to.
 *
 * @param teardown closes what is added to it when the server stops
 */
public record Services(
        Engine engine,
        Inbox inbox,
        Feed feed,
        Store store,
        Routes routes,
        EventStream events,
        Audit audit,
        Health health,
        Teardown teardown) {
    /** Has the calls in hand checked against history again. */
    public void historyChanged() {
        inbox.accept(new HistoryEvent.Changed());
    }
}

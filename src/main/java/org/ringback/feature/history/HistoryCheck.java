package org.ringback.feature.history;

import org.jdbi.v3.core.Handle;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.turn.Effect;

/** H1 and R1: what the database knows of a caller. */
public final class HistoryCheck {
    /** It must read only the index, since one phone may have redialled thousands of times. */
    static final String EARLIER_CALLS = """
            SELECT COUNT(*) FROM calls WHERE callback_number = :number AND NOT is_test AND created_ms >= :since
            AND created_ms < (SELECT created_ms FROM calls WHERE id = :call)""";

    private HistoryCheck() {}

    public static HistoryEvent.Checked answer(Handle handle, Effect.CheckHistory request, HistoryPlaces places) {
        String number = request.query().numbers().stream()
                .findFirst()
                .map(PhoneNumber::digits)
                .orElse("");
        int earlier = handle.createQuery(EARLIER_CALLS)
                .bind("number", number)
                .bind("since", request.scope().since().toEpochMilli())
                .bind("call", request.call().value())
                .mapTo(Integer.class)
                .one();
        return new HistoryEvent.Checked(
                request.call(),
                request.check(),
                request.query().equals(HistoryQuery.NOTHING)
                        ? Found.NOTHING
                        : places.find(handle, request.query(), request.scope(), earlier),
                PhoneRiskRows.read(handle, request.phone(), request.query(), request.scope(), places));
    }
}

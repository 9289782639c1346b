package org.ringback.edge.ali;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.engine.port.AliScreens;

/** ALI's latest screens as they came, for a CAD that cuts them by column. */
public final class RecentScreens implements AliScreens {
    private static final int KEPT = 5_000;

    private final AliLayout layout;
    private final Map<Key, String> screens = new LinkedHashMap<>();

    /** A screen is found by what it says, so one that the rules have turned down is never passed on. */
    private record Key(CallId call, LocationRecord record) {
        Key {
            // These come from the call's own signalling.
            record = record.withLineInfo(LineInfo.NOTHING).withProblems(List.of());
        }
    }

    public RecentScreens(AliLayout layout) {
        this.layout = layout;
    }

    synchronized void keep(CallId call, LocationRecord record, String screen) {
        screens.put(new Key(call, record), screen);
        if (screens.size() > KEPT) {
            screens.remove(screens.keySet().iterator().next());
        }
    }

    @Override
    public synchronized String screenOf(Call call) {
        LocationRecord record = call.caller().record();
        if (call.lookup() != Lookup.FOUND) {
            String number = call.ani() == null ? "000-000-0000" : call.ani().display();
            return "\r" + number.replaceFirst("^(\\d{3})-", "($1) ") + " NO RECORD FOUND\r";
        }
        // Where a screen has no callback number, the rules fill in one that they knew.
        return Stream.of(record, record.withCallbackNumber(null))
                .flatMap(said -> Stream.ofNullable(screens.get(new Key(call.id(), said))))
                .findFirst()
                .orElseGet(() -> ScreenWriter.write(call.caller(), layout));
    }
}

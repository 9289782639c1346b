package org.ringback.core.location;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.DataGrant;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Turn;

/** A4: for how long another centre may fetch the data of a call that was passed to it. */
public final class DataGrants {
    /** The other centre asks once more when the call has ended. A call stays in hand for longer than this. */
    private static final Duration AFTER_THE_CALL = Duration.ofMinutes(5);

    /** Each try at a transfer has its own. Beyond this, the oldest goes. */
    private static final int MOST = 10;

    private DataGrants() {}

    static void offered(Turn turn, Call call, String digest) {
        List<DataGrant> grants = call.location().grants();
        if (grants.stream().noneMatch(grant -> grant.digest().equals(digest))) {
            turn.put(call.withLocation(it -> it.withGrants(Stream.concat(
                            grants.stream().skip(Math.max(0, grants.size() + 1 - MOST)),
                            Stream.of(new DataGrant(digest, null)))
                    .toList())));
            turn.note(call.id(), Code.DATA_OFFERED.of());
        }
    }

    public static void review(Turn turn, Call call) {
        List<DataGrant> grants = call.location().grants();
        if (grants.isEmpty()) {
            return;
        }
        boolean talking = call.isLive() || turn.conversationWith(call).isUp();
        List<DataGrant> standing = grants.stream()
                .map(it -> it.expiresAt() != null || talking
                        ? it
                        : new DataGrant(it.digest(), turn.now.plus(AFTER_THE_CALL)))
                .filter(it -> it.expiresAt() == null || !turn.watch(call.id()).reached(it.expiresAt()))
                .toList();
        turn.put(call.withLocation(it -> it.withGrants(standing)));
    }
}

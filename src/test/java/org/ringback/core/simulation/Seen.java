package org.ringback.core.simulation;

import java.util.List;

/** What the oracle may see of the centre's records: names and states, and no words. */
final class Seen {
    private Seen() {}

    enum Standing {
        UNDER_WAY,
        HELD_FOR_RISK,
        HELD_OTHERWISE,
        DONE,
        CANCELLED;

        boolean isHeld() {
            return this == HELD_FOR_RISK || this == HELD_OTHERWISE;
        }
    }

    enum Reply {
        BUSY,
        NO_ANSWER,
        FAILED,
        ANSWERED
    }

    record Attempt(String name, String call, int ordinal, String number, Standing standing) {}

    /** @param told whether the incident of the attempt's call has a supplement with this result */
    record Result(String attempt, Reply reply, boolean told) {}

    /** @param incident empty if it has none */
    record Filing(String call, boolean up, String incident, List<String> listedOn, List<String> written) {}

    /** A command that was carried out, with what it was aimed at. A name is empty where there is none. */
    record Done(Script.Act act, String incident, String attempt) {}
}

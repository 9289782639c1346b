package org.ringback.http.access;

import static org.ringback.http.access.Permission.ADMINISTER;
import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.PLAY_RECORDINGS;
import static org.ringback.http.access.Permission.READ_HISTORY;
import static org.ringback.http.access.Permission.READ_REPORTS;
import static org.ringback.http.access.Permission.SUPERVISE;
import static org.ringback.http.access.Permission.TAKE_CALLS;
import static org.ringback.http.access.Permission.WATCH;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job in the centre. A person or a token may have several. */
public enum Role {
    CALL_TAKER,
    DISPATCHER,
    SUPERVISOR,
    /** Runs the system and reads its figures, and sees no caller's data. */
    ADMINISTRATOR,
    /** For a wallboard, or for whoever reads the figures. */
    ANALYST;

    public static Set<Permission> permissionsOf(Collection<Role> roles) {
        return roles.stream().flatMap(Role::permissions).collect(Collectors.toUnmodifiableSet());
    }

    private Stream<Permission> permissions() {
        return switch (this) {
            case CALL_TAKER -> Stream.of(WATCH, TAKE_CALLS, KEEP_INCIDENTS, READ_HISTORY, PLAY_RECORDINGS);
            case DISPATCHER -> Stream.of(WATCH, KEEP_INCIDENTS, READ_HISTORY, PLAY_RECORDINGS);
            case SUPERVISOR -> Stream.concat(CALL_TAKER.permissions(), Stream.of(READ_REPORTS, SUPERVISE));
            case ADMINISTRATOR -> Stream.of(ADMINISTER, READ_REPORTS);
            case ANALYST -> Stream.of(READ_REPORTS);
        };
    }
}

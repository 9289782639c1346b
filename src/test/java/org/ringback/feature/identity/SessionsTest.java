package org.ringback.feature.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.common.Teardown;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Seat;
import org.ringback.http.access.Role;
import org.ringback.http.access.SessionLimits;
import org.ringback.storage.copy.LocalCopies;

class SessionsTest {
    private static final AccountList.User ANA = new AccountList.User("Ana", "hash", List.of(Role.CALL_TAKER), false);
    private static final AccountList.User WALL = new AccountList.User("Wall", "hash", List.of(Role.ANALYST), false);
    private static final AccountList.User SAM =
            new AccountList.User("Sam", "hash", List.of(Role.ANALYST, Role.ADMINISTRATOR), false);
    private static final Duration SHIFT = Duration.ofHours(16);
    private static final Duration IDLE = Duration.ofMinutes(30);

    @TempDir
    Path folder;

    private final LiveCalls calls = new LiveCalls();
    private Instant now = Instant.parse("2026-03-01T06:00:00Z");
    private List<AccountList.User> users = List.of(ANA, WALL, SAM);
    private final Teardown teardown = new Teardown();
    private Sessions sessions;

    @BeforeEach
    void start() {
        sessions = new Sessions(
                teardown.add(new LocalCopies(folder, Identities.TABLES)),
                () -> new AccountList(users, List.of()),
                new SessionLimits(SHIFT, IDLE),
                calls,
                () -> now);
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    private boolean holdsAfter(Duration wait, String secret) {
        now = now.plus(wait);
        return sessions.use(secret).isPresent();
    }

    private void workUntilAMinuteIsLeft(String... secrets) {
        for (long minute = 1; minute < SHIFT.toMinutes(); minute++) {
            now = now.plusSeconds(60);
            assertThat(secrets).allMatch(secret -> sessions.use(secret).isPresent());
        }
    }

    private void positionOneIs(Activity activity) {
        calls.see(new Floor(now, true, List.of(new Seat(new PositionId("1"), activity, now, null, null))));
    }

    private void aCallArrives(String id) {
        calls.see(new Records(
                List.of(Call.arriving(new CallId(id), now, null, Story.DEFAULTS.numbers())), List.of(), List.of()));
    }

    @Test
    void aLeaverWhoIsOnACallStaysUntilItEndsAndForFifteenMinutesAtMost() {
        Grant grant = new Grant("token", null, now, false, null);
        String onCall = sessions.start(ANA, "1", grant);
        String onLongCall = sessions.start(ANA, "1", grant);
        String elsewhere = sessions.start(ANA, "2", grant);
        positionOneIs(Activity.ON_EMERGENCY);
        sessions.granted().forEach(it -> sessions.changeGrant(it.digest(), old -> old.refused(now)));

        assertThat(holdsAfter(Duration.ZERO, elsewhere)).isFalse();
        assertThat(holdsAfter(Duration.ofMinutes(14), onCall)).isTrue();
        positionOneIs(Activity.SIGNED_OUT);
        assertThat(holdsAfter(Duration.ZERO, onCall)).isFalse();
        positionOneIs(Activity.ON_EMERGENCY);
        assertThat(holdsAfter(Duration.ofSeconds(59), onLongCall)).isTrue();
        assertThat(holdsAfter(Duration.ofSeconds(1), onLongCall)).isFalse();
    }

    @Test
    void aSessionEndsWhenIdle() {
        String secret = sessions.start(ANA, "1");

        assertThat(holdsAfter(IDLE.minusSeconds(1), secret)).isTrue();
        assertThat(holdsAfter(IDLE, secret)).isFalse();
    }

    @Test
    void onlyASessionThatCanDoNothingButReadTheFiguresOutlastsAShift() {
        String wall = sessions.start(WALL, null);
        String administrator = sessions.start(SAM, null);
        workUntilAMinuteIsLeft(wall, administrator);
        assertThat(holdsAfter(Duration.ofMinutes(1), administrator)).isFalse();
        for (int day = 0; day < 3; day++) {
            workUntilAMinuteIsLeft(wall);
            sessions.save();
            start();
        }
        assertThat(holdsAfter(IDLE, wall)).isFalse();
    }

    @Test
    void aWallboardsOldSessionEndsOnceItsUserIsGivenMore() {
        String wall = sessions.start(WALL, null);
        workUntilAMinuteIsLeft(wall);
        assertThat(holdsAfter(Duration.ofMinutes(2), wall)).isTrue();
        users = List.of(new AccountList.User("Wall", "hash", List.of(Role.ANALYST, Role.DISPATCHER), false));
        assertThat(sessions.use(wall)).isEmpty();
    }

    @Test
    void aSessionIsNotInUseOnceIdleThoughItsDeskIsBusyNorOnceItsUserIsGone() {
        sessions.start(ANA, "1");
        positionOneIs(Activity.ON_EMERGENCY);
        now = now.plus(IDLE).minusSeconds(1);
        sessions.start(SAM, "2");
        assertThat(sessions.inUse()).hasSize(2);
        now = now.plusSeconds(1);
        assertThat(sessions.inUse()).map(Sessions.SignIn::user).containsExactly("Sam");
        users = List.of(ANA);
        assertThat(sessions.inUse()).isEmpty();
    }

    @Test
    void aSessionNeverEndsUnderItsPositionsCallNorStraightAfter() {
        String onCall = sessions.start(ANA, "1");
        String elsewhere = sessions.start(ANA, "2");
        workUntilAMinuteIsLeft(onCall, elsewhere);
        positionOneIs(Activity.ON_EMERGENCY);

        assertThat(holdsAfter(Duration.ofHours(2), onCall)).isTrue();
        assertThat(sessions.use(elsewhere)).isEmpty();
        positionOneIs(Activity.READY);
        assertThat(holdsAfter(Sessions.GRACE.minusSeconds(1), onCall)).isTrue();
        assertThat(holdsAfter(Duration.ofSeconds(1), onCall)).isFalse();
    }

    @Test
    void withNoPositionItIsKeptByTheCallsThatWereUpWhenItRanOutAndByNoLaterOne() {
        String ranOutFirst = sessions.start(ANA, null);
        now = now.plus(IDLE).plusSeconds(1);
        String dispatcher = sessions.start(ANA, null);
        aCallArrives("long");

        assertThat(holdsAfter(SHIFT.plusHours(1), dispatcher)).isTrue();
        assertThat(sessions.use(ranOutFirst)).isEmpty();
    }

    @Test
    void anOutageIsNotIdlenessButAnOldFileRevivesNobody() {
        String secret = sessions.start(ANA, "1");
        sessions.save();
        now = now.plus(IDLE).plusSeconds(60);
        start();
        assertThat(sessions.use(secret)).isPresent();

        now = now.plus(Duration.ofDays(1));
        positionOneIs(Activity.ON_EMERGENCY);
        start();
        assertThat(sessions.use(secret)).isEmpty();
    }

    @Test
    void aSessionThatRanOutIsNotRevivedByARestartsOutage() {
        String secret = sessions.start(ANA, "1");
        now = now.plus(IDLE).minusSeconds(1);
        sessions.save();
        now = now.plusSeconds(20);
        sessions.save();
        start();

        assertThat(sessions.use(secret)).isEmpty();
    }

    @Test
    void failedTriesWaitLongerEachTimeUpToAMinute() {
        Throttle throttle = new Throttle(() -> now);
        List<Long> waits = new ArrayList<>();
        for (int tries = 0; tries < 11; tries++) {
            Duration wait = throttle.attempt("Ana", "desk");
            waits.add(wait.toSeconds());
            now = now.plus(wait);
            if (!wait.isZero()) {
                assertThat(throttle.attempt(" ANA", "desk")).isZero();
            }
        }

        assertThat(waits).containsExactly(0L, 0L, 0L, 1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L);
        assertThat(throttle.attempt("Ana", "another desk")).isZero();
    }
}

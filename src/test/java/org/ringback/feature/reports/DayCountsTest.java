package org.ringback.feature.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.service.Books.TEN;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.answered;
import static org.ringback.core.service.Books.at;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Scoreboard;
import org.ringback.core.service.period.CallRow;
import org.ringback.lab.Folders;

class DayCountsTest {
    private final Today live = new Today(Records.NONE, TEN);
    private final DayCounts counts = new DayCounts(live);

    private Policy policy;

    @TempDir
    Path folder;

    @BeforeEach
    void readPolicy() {
        policy = policy("");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theCountsAreThoseOfTheRowsAndOnlyTheLatestRowsAreKept(long seed) {
        Random random = new Random(seed);
        List<CallRow> all = new ArrayList<>();
        counts.restart(List.of(), policy);

        // It runs past midnight.
        for (int second = 0; second < 16 * 3600; second += 60 + random.nextInt(120)) {
            CallRow row = answered(second, random.nextInt(30)).withAnswered(random.nextInt(10) > 0);
            all.add(row);
            live.fillIn(List.of(row));
            Instant now = at(second);
            counts.fold(policy, now);

            for (Reporting.Target target : policy.reports().inForce()) {
                assertThat(counts.score(target, List.of(), now, ZONE).hours())
                        .isEqualTo(new Scoreboard(target, List.of(), all, List.of(), now, ZONE).hours());
            }
            assertThat(live.settled()).hasSizeLessThanOrEqualTo(11);
        }
    }

    @Test
    void aCallIsCountedOnceHoweverLateItSettlesOrChanges() {
        Records ended = Story.fullCase();
        Call call = ended.calls().get(0);
        Instant later = call.arrivedAt().plus(Duration.ofMinutes(20));
        List<CallRow> news = new ArrayList<>();
        live.onSettled(news::add);
        counts.restart(List.of(), policy);
        counts.fold(policy, later);

        live.accept(new Records(List.of(call.withConversation(Conversation.RINGING)), List.of(), List.of()));
        live.accept(ended);
        counts.fold(policy, later);
        live.accept(ended);

        assertThat(live.settled()).isEmpty();
        assertThat(offered(later)).isEqualTo(1);
        assertThat(news).hasSize(1);
    }

    @Test
    void nothingIsFoldedUntilTheDayHasBeenRead() {
        live.fillIn(List.of(answered(-86_400, 1), answered(0, 1)));
        counts.fold(policy, at(3600));
        assertThat(live.settled()).containsExactly(answered(0, 1));

        counts.restart(List.of(answered(-60, 1), answered(0, 1)), policy);

        assertThat(offered(at(3600))).isEqualTo(2);
    }

    @Test
    void aNewTargetIsAppliedToTheWholeDay() {
        Policy nena = policy("reports: {preset: nena}");
        List<CallRow> stored = List.of(answered(0, 12), answered(1, 18));
        counts.restart(stored, policy);
        counts.fold(policy, at(1800));
        assertThat(counts.isWhole(nena)).isFalse();

        counts.restart(stored, nena);
        counts.fold(nena, at(1800));

        assertThat(counts.score(nena.reports().main(), List.of(), at(1800), ZONE)
                        .hours())
                .endsWith(new Scoreboard.Hour(TEN, 2, 1));
        assertThat(counts.score(nena.reports().inForce().get(1), List.of(), at(1800), ZONE)
                        .hours())
                .endsWith(new Scoreboard.Hour(TEN, 2, 2));
    }

    @Test
    void theDayIsReadAgainAfterTheClockIsSetBack() {
        counts.restart(List.of(answered(0, 1)), policy);
        counts.fold(policy, at(1800));
        assertThat(counts.isWhole(policy)).isTrue();

        counts.fold(policy, at(-1800));

        assertThat(counts.isWhole(policy)).isFalse();
    }

    @Test
    void inventedCallsAreOwnedUpToUntilMidnight() {
        counts.restart(List.of(answered(0, 1).withInvented(true)), policy);
        counts.fold(policy, at(1800));

        assertThat(counts.hasInvented(ZONE, at(1800))).isTrue();
        assertThat(counts.hasInvented(ZONE, at(86_400))).isFalse();
    }

    private Policy policy(String more) {
        return Settings.policy(Folders.write(folder.resolve("policy.yaml"), "timeZone: " + ZONE + "\n" + more));
    }

    private int offered(Instant now) {
        return counts.score(policy.reports().main(), List.of(), now, policy.timeZone()).hours().stream()
                .mapToInt(Scoreboard.Hour::offered)
                .sum();
    }
}

package org.ringback.core.model.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;

/** What a check finds, and what the screen says of it. */
class HistoryTest {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
    private static final HistoryScope SCOPE = HistoryScope.of(Story.DEFAULTS, NOW);
    private static final HistoryQuery PHONE = HistoryQuery.NOTHING.and(Story.number(Story.NUMBER), null);
    private static final HistoryQuery HOME = place(Story.ADDRESS);
    private static final HistoryQuery FIX = fix(38.9);
    private static final List<PastAddress> PAST = List.of(new PastAddress(Story.ADDRESS, NOW));

    private static HistoryQuery place(String address) {
        return HistoryQuery.NOTHING.and(null, address);
    }

    private static HistoryQuery fix(double latitude) {
        return HistoryQuery.NOTHING.at(List.of(new Point(latitude, -104.7)));
    }

    private static PriorIncident incident(String id, int daysAgo, HistoryQuery keys) {
        return new PriorIncident(new IncidentId(id), "DOM", NOW.minus(Duration.ofDays(daysAgo)), keys);
    }

    private static PriorIncident order(String id, int daysAgo, HistoryQuery keys) {
        return incident(id, daysAgo, keys).withKind(PriorIncident.Kind.ORDER).withTypeCode(PriorIncident.ORDER);
    }

    private static History checked(HistoryQuery query, Found found) {
        return History.NOTHING_TO_CHECK.asking(query).answered(found, SCOPE);
    }

    private static History checked(HistoryQuery query, PriorIncident... records) {
        return checked(query, Found.only(List.of(records)));
    }

    private static String words(History history) {
        return history.describe(ZoneOffset.UTC).text();
    }

    @ParameterizedTest
    @EnumSource(names = {"OWN", "IMPORTED"})
    void h1_anIncidentCountsIfItIsDomesticAndWithinFiveYears(PriorIncident.Kind kind) {
        PriorIncident oldest = incident("a", 0, HOME).withKind(kind).withAt(SCOPE.since());
        assertThat(SCOPE.counts(oldest)).isTrue();
        assertThat(SCOPE.counts(oldest.withAt(SCOPE.since().minusSeconds(1)))).isFalse();
        assertThat(SCOPE.counts(oldest.withTypeCode(PriorIncident.OTHER))).isFalse();
        assertThat(SCOPE.counts(oldest.withRestriction(Restriction.ERASED))).isFalse();
    }

    @Test
    void h1_ordersInForceAreNamedFirstAndCountedApartFromIncidents() {
        History history = checked(
                PHONE.and(HOME),
                incident("a", 1, PHONE),
                order("b", 3000, HOME),
                order("c", 2, PHONE),
                order("ended", 1, PHONE).withUntil(NOW));
        assertThat(words(history))
                .containsSubsequence(
                        "1 order in force with this number (last issued on 2026-02-27)",
                        "1 order in force at this address",
                        "1 incident from this number (last DOM on 2026-02-28)");
    }

    @ParameterizedTest
    @CsvSource({"50, 50, ': 50 incidents'", "51, 51, ': over 50 incidents'", "80, 51, ': over 50 incidents'"})
    void h1_ofManyRecordsTheLatestAreKeptAndTheCountSaysThatThereAreMore(int records, int kept, String count) {
        List<PriorIncident> oldestFirst = IntStream.range(0, records)
                .mapToObj(each -> incident("r" + each, records - each, HOME))
                .toList();
        History history = checked(HOME, Found.only(oldestFirst));
        assertThat(history.matches()).hasSize(kept);
        assertThat(words(history)).contains(count, "2026-02-28");
    }

    @Test
    void h1_aCrowdOfOneSortOfMatchDoesNotPushOutAnother() {
        List<PriorIncident> records = IntStream.rangeClosed(0, 60)
                .mapToObj(each -> incident("r" + each, each, each < 60 ? HOME : PHONE))
                .toList();
        assertThat(words(checked(PHONE.and(HOME), Found.only(records)))).contains("1 incident from this number");
    }

    /** A ten-thousandth of a degree of latitude is 11.1 m. */
    @ParameterizedTest
    @CsvSource({"38.90044, FOUND", "38.90046, NONE"})
    void h1_aFixMatchesWithinFiftyMetres(double latitude, History.Status status) {
        assertThat(checked(FIX, incident("a", 1, fix(latitude))).status()).isEqualTo(status);
    }

    @Test
    void h1_theDistanceThatACentreSetsIsItselfWithinReach() {
        HistoryScope exact = new HistoryScope(SCOPE.typeCodes(), SCOPE.since(), NOW, 0);
        assertThat(Matching.of(FIX, Found.only(List.of(incident("a", 1, FIX))), exact))
                .hasSize(1);
    }

    @Test
    void h2_aRecordWhosePositionIsOnlyItsBlocksIsShownAndHoldsNothing() {
        History history = checked(FIX, incident("a", 1, FIX).withBlurred(true));
        assertThat(history.matches()).isEmpty();
        assertThat(history.onBlock()).map(Match::kind).containsExactly(Match.Kind.BLOCK);
    }

    @Test
    void h1_narrowingKeepsOnlyTheRecordsThatCountAndMatch() {
        PriorIncident here = incident("here", 1, HOME);
        List<PriorIncident> all = List.of(here, here.withTypeCode("459"), incident("elsewhere", 1, place("3 Yew Ct")));
        assertThat(Matching.narrowed(HOME, new Found(all, PAST, 2), SCOPE))
                .isEqualTo(new Found(List.of(here), PAST, 2));
    }

    @Test
    void h3_aRecordOfTheNumberIsNotCountedAgainAtThePastAddressThatItGave() {
        Found found = new Found(List.of(incident("a", 1, PHONE.and(HOME))), PAST, 0);
        assertThat(checked(PHONE, found).matches()).map(Match::kind).containsExactly(Match.Kind.NUMBER);
        assertThat(checked(PHONE.and(HOME), found).matches())
                .map(Match::kind)
                .containsExactly(Match.Kind.NUMBER, Match.Kind.ADDRESS);
    }

    @Test
    void h3_aMatchAtAPastAddressIsShownOnlyUntilThereIsAPresentOne() {
        History past = checked(PHONE, new Found(List.of(incident("a", 1, HOME)), PAST, 0));
        assertThat(past.asking(PHONE.and(FIX)).status()).isEqualTo(History.Status.FOUND);
        assertThat(past.asking(PHONE.and(place("3 Yew Ct"))).status()).isEqualTo(History.Status.UNKNOWN);
    }

    @Test
    void s6_whatANumberLedToGoesWhenThatNumberProvesNotToBeTheCallers() {
        assertThat(checked(PHONE, incident("a", 1, PHONE)).asking(HOME).matches())
                .isEmpty();
    }

    @Test
    void r4_keepingSomeRecordsDropsTheMatchesOfTheRest() {
        HistoryQuery block = place("0 Block of Elk St");
        History history = checked(
                HOME, incident("a", 1, HOME), incident("b", 1, HOME), incident("c", 1, block), incident("d", 1, block));
        assertThat(history.keeping(Set.of(new IncidentId("a"), new IncidentId("c")))
                        .allMatches())
                .map(match -> match.incidentId().value())
                .containsExactly("a", "c");
    }

    @Test
    void r4_aSealHidesItsOwnRecordAndNoOther() {
        History history =
                checked(HOME, incident("a", 1, HOME).withRestriction(Restriction.SEALED), incident("b", 2, HOME));
        assertThat(words(history))
                .contains("1 incident at this address (last DOM on 2026-02-27)", "a sealed record matches");
        assertThat(history.matches().get(0).withSealed(false).sealed()).isFalse();
    }

    @Test
    void r5_noHistoryIsSaidOnlyOfTheKeysThatWereChecked() {
        assertThat(words(checked(PHONE))).contains("for this number.");
        assertThat(words(checked(HOME))).contains("for this address.");
        assertThat(words(checked(FIX))).contains("for this position.");
        assertThat(words(checked(HistoryQuery.NOTHING))).contains("cannot be checked");
        assertThat(words(History.NOTHING_TO_CHECK.asking(PHONE))).contains("not been checked");
    }

    @Test
    void r5_aPartialCheckSaysWhatWasLookedForIfAnythingWas() {
        assertThat(words(checked(PHONE).withUnreadPlace(true))).contains("not checked", "found by number");
        assertThat(words(checked(HistoryQuery.NOTHING).withUnreadPlace(true)))
                .contains("not checked")
                .doesNotContain("found by");
    }

    @Test
    void r5_onlyARecordWithAnAddressAndNoPositionEscapesAFix() {
        assertThat(List.of(HOME, HOME.and(FIX), FIX, PHONE))
                .map(HistoryQuery::lacksPosition)
                .containsExactly(true, false, false, false);
    }

    @Test
    void i2_earlierCallsAreCountedIfThereWereAny() {
        assertThat(words(checked(PHONE, new Found(List.of(), List.of(), 2)))).contains("2 earlier calls");
        assertThat(words(checked(PHONE))).doesNotContain("earlier");
    }

    @Test
    void r3_eachCheckHasTheNextNumberSoThatAnOlderAnswerIsKnown() {
        assertThat(History.NOTHING_TO_CHECK.asking(PHONE).asking(PHONE).check()).isEqualTo(2);
    }

    @Test
    void s4_aCallerWhoOnlyMovesIsUncheckedOnTheScreenButTheIncidentKeepsTheLastAnswer() {
        HistoryQuery first = PHONE.and(FIX);
        HistoryQuery second = first.and(fix(39));
        History moving = checked(first).asking(second).asking(second.and(fix(39.1)));
        assertThat(moving.status()).isEqualTo(History.Status.UNKNOWN);
        assertThat(moving.account(ZoneOffset.UTC).text()).contains("No domestic history");

        assertThat(List.of(
                        moving.failed(NOW),
                        checked(PHONE).asking(first),
                        checked(FIX).asking(first),
                        checked(first).asking(first.and(HOME)),
                        History.NOTHING_TO_CHECK.asking(first).asking(second)))
                .allSatisfy(it -> assertThat(it.account(ZoneOffset.UTC).text()).contains("not been checked"));
    }
}

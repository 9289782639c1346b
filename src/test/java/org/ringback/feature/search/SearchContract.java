package org.ringback.feature.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.IncidentNumber;
import org.ringback.core.model.incident.Response;
import org.ringback.engine.port.Archive;
import org.ringback.http.access.Seals;
import org.ringback.storage.OnStore;

/** Finding incidents and calls, on whichever database the subclass gives. */
abstract class SearchContract extends OnStore {
    private static final IncidentQuery ANY = IncidentQuery.ANY;

    private static Incident incident(String id, Instant at, String address, String text) {
        return Incident.open(new IncidentId(id), at, new Response("952", 3, Response.Contact.Y, 2), text)
                .withAddress(address);
    }

    private void add(Incident... incidents) {
        store.journal().append(new Records(List.of(), List.of(incidents), List.of()));
    }

    private Archive.Page<Incident> page(IncidentQuery query, Archive.Range range, int mostRows) {
        return new IncidentSearch(store.journal().archive(), store.seals(), mostRows)
                .find(query, range)
                .join();
    }

    private List<String> found(IncidentQuery query) {
        return page(query, ALL, 1000).items().stream()
                .map(it -> it.id().value())
                .toList();
    }

    @Test
    void anIncidentIsFoundByEachThingThatItHas() {
        add(
                incident("house", NOON, "14 ELK ST", "José is at the Straße door, 100% sure.")
                        .withCallbackNumber(new PhoneNumber("7195550142"))
                        .supplemented(NOON, "A red pickup left.", "Lee")
                        .withClosedAt(NOON),
                incident("shell", NOON.plusSeconds(60), "the Shell station on Fir Ave", "A red car.")
                        .withResponse(new Response("THEFT", 3, Response.Contact.Y, 2)));

        assertThat(found(ANY)).containsExactly("shell", "house");
        assertThat(found(ANY.withAddress("14 Elk Street"))).containsExactly("house");
        assertThat(found(ANY.withAddress("15 Elk Street"))).isEmpty();
        assertThat(found(ANY.withAddress("elk street"))).containsExactly("house");
        assertThat(found(ANY.withAddress("shel"))).containsExactly("shell");
        assertThat(found(ANY.withAddress("pickup"))).isEmpty();
        assertThat(found(ANY.withText("RED"))).containsExactly("shell", "house");
        assertThat(found(ANY.withText("pickup josé straße"))).containsExactly("house");
        assertThat(found(ANY.withText("supplements")))
                .as("a name in the stored JSON")
                .isEmpty();
        assertThat(found(ANY.withPhone("0142"))).containsExactly("house");
        assertThat(found(ANY.withPhone("100"))).as("digits in its text").isEmpty();
        assertThat(found(ANY.withTypeCode("THEFT"))).containsExactly("shell");
        assertThat(found(ANY.withOpen(false))).containsExactly("house");
        assertThat(found(ANY.withSince(NOON.plusSeconds(60)))).containsExactly("shell");
        assertThat(found(ANY.withUntil(NOON.plusSeconds(60)))).containsExactly("house");
    }

    @Test
    void aNumberIsFoundInEveryYearThatHadIt() {
        IncidentNumber number = IncidentNumber.parse("1231-8000");
        Incident old = incident("derived", NOON, "3 Elk St", "x");
        add(
                incident("2023", Instant.parse("2024-01-01T05:13:20Z"), "1 Elk St", "x")
                        .withNumber(number),
                incident("2025", Instant.parse("2025-12-31T22:13:20Z"), "2 Elk St", "x")
                        .withNumber(number),
                old);

        assertThat(page(ANY.withNumber("1231-8000"), ALL, 1).items())
                .map(it -> it.id().value())
                .containsExactly("2025", "2023");
        assertThat(found(ANY.withNumber("8000"))).containsExactly("2025", "2023");
        assertThat(found(ANY.withNumber(old.number().toString()))).containsExactly("derived");
        assertThat(found(ANY.withNumber("9999-8000"))).isEmpty();
    }

    @Test
    void aSearchReadsOnlySoManyRowsAndItsCursorGoesOnWithTheRest() {
        for (int at = 0; at < 30; at++) {
            add(incident("i" + (100 + at), NOON.plusSeconds(at / 2), "1 Elk St", at < 3 ? "A knife." : "Shouting."));
        }
        Archive.Page<Incident> page = page(ANY.withText("knife"), new Archive.Range(2, null), 10);
        assertThat(page.items()).isEmpty();
        assertThat(page.next().id()).as("R4: it names no record").doesNotStartWith("i");

        List<String> all = new ArrayList<>();
        while (page.next() != null) {
            page = page(ANY.withText("knife"), new Archive.Range(2, page.next()), 10);
            page.items().forEach(it -> all.add(it.id().value()));
        }
        assertThat(all).containsExactly("i102", "i101", "i100");
    }

    @Test
    void r4_whatASealHasTakenOutOfAnIncidentsTextCannotBeSearchedFor() {
        add(incident("later", NOON, "14 Elk St", "1 incident at this address (last DOM on 2025-01-25).")
                .withCited(List.of(new IncidentId("cad:P1"))));
        IncidentQuery probe = ANY.withText("DOM 2025");
        assertThat(found(probe)).containsExactly("later");

        Seals sealed = () -> Map.of(new IncidentId("cad:P1"), Restriction.SEALED);

        assertThat(new IncidentSearch(store.journal().archive(), sealed)
                        .find(probe, ALL)
                        .join()
                        .items())
                .isEmpty();
    }

    @Test
    void aCallIsFoundByAnyPartOfItsNumber() {
        store.journal().append(call("a", NOON, "7195550142"));
        store.journal().append(call("b", NOON.plusSeconds(1), "9705550177"));

        Map.of("0142", List.of("a"), "970", List.of("b"), "555", List.of("b", "a"), "0199", List.<String>of())
                .forEach((part, ids) -> assertThat(store.archive()
                                .calls(new Archive.CallSearch(null, null, null, null, part), ALL)
                                .join()
                                .items())
                        .map(it -> it.id().value())
                        .isEqualTo(ids));
    }
}

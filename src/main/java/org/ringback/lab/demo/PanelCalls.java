package org.ringback.lab.demo;

import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.app.ApiClient;
import org.ringback.core.caller.Fix;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.TtySender;

/** The calls on the demo's panel. Every person, place and number is invented. */
final class PanelCalls {
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final Duration TIME_TO_ANSWER = Duration.ofMinutes(10);
    private static final Fix TOWER = new Fix(38.9252, -104.7668, 1400.0, null);

    private PanelCalls() {}

    static List<PanelCall> all() {
        return Stream.of(hangUps(), answered(), TextScenarios.onThePanel())
                .flatMap(calls -> calls)
                .toList();
    }

    private static Stream<PanelCall> hangUps() {
        return Stream.of(
                new PanelCall(
                        "hang-up",
                        "Hang-up",
                        "The caller gives up before you answer. An incident opens, and your phone rings with the callback.",
                        home("7195550112", "LINDQVIST, M", "1420", "ELK AVE", 38.9189, -104.7545),
                        PanelCalls::hangUp),
                new PanelCall(
                        "history",
                        "Domestic history",
                        "A ring could endanger this caller, so nothing dials until you approve it.",
                        home("7195550181", "OKONKWO, D", "1218", "PTARMIGAN AVE", 38.9159, -104.7524)
                                .withLocation("APT 4"),
                        (parties, who) -> hangUp(parties, withHistory(parties, who))),
                new PanelCall(
                        "payphone",
                        "Payphone",
                        "A hang-up from a payphone has a type of its own.",
                        home("7195550131", "BUS STATION", "1300", "RAILROAD AVE", 38.9171, -104.7572)
                                .withClassOfService("COIN"),
                        PanelCalls::hangUp),
                new PanelCall(
                        "pbx",
                        "PBX",
                        "A hang-up from a hotel. The callback goes to the organisation.",
                        home("7195550121", "ASSAY HOUSE HOTEL", "1005", "ASSAY AVE", 38.9115, -104.7457)
                                .withClassOfService("PBXB")
                                .withLocation("FLR 3"),
                        PanelCalls::hangUp),
                new PanelCall(
                        "no-service",
                        "No service",
                        "A handset without service cannot be rung back, but its position is known.",
                        Subscriber.mobile("7195110156", "9115550156", "WPH2", new Fix(38.9108, -104.7508, 35.0, null)),
                        PanelCalls::hangUp),
                new PanelCall(
                        "ng911",
                        "NG9-1-1",
                        "This hang-up brings its location in the call itself.",
                        Subscriber.line("7195550157", "", "", "", ""),
                        PanelCalls::hangUpOnNg911));
    }

    private static Stream<PanelCall> answered() {
        return Stream.of(
                new PanelCall(
                        "silent",
                        "Silent line",
                        "Answer, and wait. After 8 s of silence Ringback asks by TTY, and the caller presses #.",
                        home("7195550172", "VANTERPOOL, S", "1911", "SNOWBERRY AVE", 38.9272, -104.7633),
                        PanelCalls::pressForHelp),
                new PanelCall(
                        "tty",
                        "TTY",
                        "Answer. A deaf caller types, in real Baudot tones. Type back, and end with GA.",
                        home("7195550173", "ISHIKAWA, P", "1504", "MILL RACE AVE", 38.9198, -104.7496),
                        PanelCalls::type),
                new PanelCall(
                        "cut-off",
                        "Cut off",
                        "Answer. The caller is cut off in mid-sentence, which makes it urgent.",
                        home("7195550161", "DELACROIX, A", "1127", "JUNIPER AVE", 38.9146, -104.7626),
                        PanelCalls::getCutOff),
                new PanelCall(
                        "wireless",
                        "Wireless",
                        "Answer. Only the tower is known at first. Rebid, and follow the caller on the map.",
                        Subscriber.mobile("7195110155", "7195550155", "WPH1", TOWER),
                        PanelCalls::walk),
                new PanelCall(
                        "voip",
                        "VoIP",
                        "Answer. The address is only where the phone was registered, so confirm it.",
                        home("7195550141", "ABERNATHY, C", "1722", "CANYON VIEW AVE", 38.9232, -104.7468)
                                .withClassOfService("VOIP")
                                .withKey("7192110141"),
                        (parties, who) -> talk(answered(parties, who))));
    }

    private static Subscriber home(
            String number, String name, String house, String street, double latitude, double longitude) {
        return Subscriber.line(number, "RESD", name, house, street).withFix(new Fix(latitude, longitude, null, null));
    }

    /** Imports two old incidents, since one opened by the API would be dated today. A second run changes nothing. */
    private static Subscriber withHistory(Parties parties, Subscriber who) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String export = """
        Incident,Date,Type,Address
        PH-0412,%s 22:41,DOMESTIC DISTURBANCE,%3$s
        PH-1187,%s 01:17,DOMESTIC ASSAULT,%3$s
        """.formatted(
                today.minusDays(212), today.minusDays(47), who.house() + " " + who.street() + " " + who.location());
        ApiClient api = parties.api();
        String upload = "/history/uploads/"
                + api.post("/history/uploads", Map.of("file", "invented.csv"))
                        .path("id")
                        .asText();
        api.send(api.request("/api/v1" + upload + "/parts?offset=0")
                .setHeader("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofString(export))
                .build());
        api.post(upload + "/check", Map.of());
        Wait.untilTrue(
                "the dry run", () -> api.get(upload).path("stage").asText().equals("READY"));
        api.post(upload + "/import", Map.of());
        Wait.untilTrue(
                "the import", () -> api.get(upload).path("stage").asText().equals("DONE"));
        return who;
    }

    private static void hangUp(Parties parties, Subscriber who) {
        giveUp(parties.place(who.key()));
    }

    private static void hangUpOnNg911(Parties parties, Subscriber who) {
        giveUp(parties.place(
                who.key(), InviteContent.ng911("wireless").at(InviteContent.circle(38.9206, -104.7561, 9, "DBH"))));
    }

    private static void giveUp(PhoneCall caller) {
        caller.await(PhoneCall.State.RINGING);
        Wait.pause(PAUSE);
        caller.hangUp();
    }

    private static PhoneCall answered(Parties parties, Subscriber who) {
        PhoneCall caller = parties.place(who.key());
        Wait.until(
                "the visitor to answer", TIME_TO_ANSWER, () -> caller.state().compareTo(PhoneCall.State.ANSWERED) >= 0);
        return caller;
    }

    private static void talk(PhoneCall caller) {
        caller.audio().play(Voice.talking(Duration.ofMinutes(1)));
    }

    private static void pressForHelp(Parties parties, Subscriber who) {
        PhoneCall caller = answered(parties, who);
        parties.call(who.key(), "the TTY query", call -> !call.path("tty").isEmpty());
        Wait.pause(PAUSE.multipliedBy(4));
        caller.audio().press('#');
    }

    private static void type(Parties parties, Subscriber who) {
        PhoneCall caller = answered(parties, who);
        for (String line :
                List.of("SMOKE NEXT DOOR PLS HELP GA", "1506 MILL RACE NOBODY IS HOME GA", "OK THANK YOU GA")) {
            Wait.pause(PAUSE);
            long before = replies(parties, who);
            caller.audio().say(TtySender.tones(line));
            while (caller.state() == PhoneCall.State.ANSWERED && replies(parties, who) == before) {
                Wait.pause(PAUSE);
            }
        }
    }

    private static long replies(Parties parties, Subscriber who) {
        return parties.call(who.key(), "the call", any -> true)
                .path("tty")
                .valueStream()
                .filter(line -> line.path("from").asText().equals("CENTRE"))
                .count();
    }

    private static void getCutOff(Parties parties, Subscriber who) {
        PhoneCall caller = answered(parties, who);
        talk(caller);
        Wait.pause(PAUSE.multipliedBy(3));
        caller.hangUp();
    }

    private static void walk(Parties parties, Subscriber who) {
        PhoneCall caller = answered(parties, who);
        talk(caller);
        for (int step = 0; step < 40 && caller.state() == PhoneCall.State.ANSWERED; step++) {
            parties.enrol(who.withClassOfService("WPH2")
                    .withFix(new Fix(
                            38.9166 + 0.00025 * step,
                            -104.7566 + 0.00035 * step,
                            Math.max(14, 60.0 - 8 * step),
                            null)));
            Wait.pause(PAUSE);
        }
    }
}

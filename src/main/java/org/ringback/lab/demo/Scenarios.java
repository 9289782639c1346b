package org.ringback.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.ToneDetector;
import org.ringback.signal.TtySender;

/** The demo's calls. Every person, place and number is invented. */
public final class Scenarios {
    private static final int BUSY = 486;
    private static final int NO_ANSWER = 408;
    private static final Duration A_MOMENT = Duration.ofSeconds(1);

    private Scenarios() {}

    public static List<Scenario> all() {
        return Stream.concat(voice().stream(), TextScenarios.scripted().stream())
                .toList();
    }

    private static List<Scenario> voice() {
        return List.of(
                new Scenario(
                        "A caller speaks, and the call taker finishes the call",
                        Subscriber.line("7195550110", "RESD", "OYELARAN, T", "412", "CANYON VIEW AVE"),
                        Scenarios::talkItThrough,
                        "WIRELINE, COMPLETED"),
                new Scenario(
                        "A hang-up from a home line",
                        Subscriber.line("7195550111", "RESD", "BRANDVOLD, K", "1630", "SORREL AVE"),
                        Scenarios::hangUpAndBeReached,
                        "WIRELINE, HANG_UP; 952, priority 3, contact Y, 2 officers; callback DONE ANSWERED"),
                new Scenario(
                        "A hang-up from a hotel's PBX",
                        Subscriber.line("7195550120", "PBXB", "TIMBERLINE LODGE", "808", "LIFT LINE AVE")
                                .withLocation("FLR 3"),
                        Scenarios::hangUpAndBeReached,
                        "PBX, HANG_UP; 952, priority 3, contact Y, 2 officers; callback DONE ANSWERED"),
                new Scenario(
                        "A hang-up from a payphone",
                        Subscriber.line("7195550130", "COIN", "BUS STATION", "1355", "RAILROAD AVE"),
                        hangUpAndRefuse(NO_ANSWER),
                        "PAYPHONE, HANG_UP; 952PP, priority 3, contact Y, 2 officers; callback DONE NO_ANSWER"),
                new Scenario(
                        "A hang-up from a VoIP line",
                        Subscriber.line("7195550140", "VOIP", "QUINTERO, L", "2204", "PTARMIGAN AVE")
                                .withKey("7192110140"),
                        hangUpAndRefuse(BUSY),
                        "VOIP, HANG_UP; 952, priority 3, contact Y, 2 officers; callback DONE BUSY"),
                new Scenario(
                        "A wireless hang-up, phase 1: only the tower is known",
                        Subscriber.mobile(
                                "7195110150", "7195550150", "WPH1", new Fix(38.9410, -104.7710, 1900.0, null)),
                        hangUpAndRefuse(BUSY),
                        "WIRELESS, HANG_UP; 952, priority 3, contact N, 0 officers; callback DONE BUSY"),
                new Scenario(
                        "A wireless hang-up, phase 2: the caller's own position",
                        Subscriber.mobile("7195110151", "7195550151", "WPH2", new Fix(38.9172, -104.7554, 18.0, null)),
                        Scenarios::hangUpAndBeReached,
                        "WIRELESS, HANG_UP; 952, priority 3, contact Y, 2 officers; callback DONE ANSWERED"),
                new Scenario(
                        "A hang-up from a handset without service",
                        Subscriber.mobile("7195110152", "9115550152", "WPH2", new Fix(38.9033, -104.7391, 35.0, null)),
                        Scenarios::hangUp,
                        "WIRELESS, HANG_UP; 952, priority 3, contact Y, 2 officers"),
                new Scenario(
                        "A caller is cut off in mid-sentence",
                        Subscriber.line("7195550160", "RESD", "ASHDOWN, R", "930", "MILL RACE AVE"),
                        Scenarios::getCutOff,
                        "WIRELINE, INTERRUPTED; 952, priority 2, contact Y, 2 officers; callback DONE BUSY"),
                new Scenario(
                        "A silent line is queried by TTY (this one takes 15 s)",
                        Subscriber.line("7195550170", "RESD", "HALVORSEN, E", "1017", "SNOWBERRY AVE"),
                        Scenarios::staySilent,
                        "WIRELINE, OPEN_LINE; 952, priority 3, contact Y, 2 officers; callback DONE BUSY"),
                new Scenario(
                        "A deaf caller types, and the call taker types back",
                        Subscriber.line("7195550171", "RESD", "NAKASHIMA, B", "866", "GRANITE AVE"),
                        Scenarios::typeBothWays,
                        "WIRELINE, COMPLETED"),
                new Scenario(
                        "A wireless caller's tower becomes a position on a rebid",
                        Subscriber.mobile(
                                "7195110153", "7195550153", "WPH1", new Fix(38.9410, -104.7710, 2400.0, null)),
                        Scenarios::getFoundOnRebid,
                        "WIRELESS, INTERRUPTED; 952, priority 2, contact Y, 2 officers; callback DONE BUSY"),
                new Scenario(
                        "An NG9-1-1 hang-up, with its location in the call itself",
                        Subscriber.line("7195550154", "", "", "", ""),
                        Scenarios::hangUpOnNg911,
                        "WIRELESS, HANG_UP; 952, priority 3, contact Y, 2 officers; callback DONE BUSY"),
                Crash.scenario(),
                new Scenario(
                        "A hang-up from an address with domestic history",
                        Subscriber.line("7195550180", "RESD", "MERCADO, J", "308", "N COLUMBINE AVE")
                                .withLocation("APT 4"),
                        Scenarios::hangUpAtRisk,
                        "WIRELINE, HANG_UP; 952, priority 2, contact Y, 2 officers; callback HELD"));
    }

    private static void talkItThrough(Parties parties, Subscriber who) {
        speak(parties, who).taker().release();
        parties.judged(who.key(), Outcome.COMPLETED);
    }

    static void hangUp(Parties parties, Subscriber who) {
        PhoneCall caller = parties.dial(who.key());
        Wait.pause(A_MOMENT);
        caller.hangUp();
        parties.incident(who.key());
    }

    private static void hangUpAndBeReached(Parties parties, Subscriber who) {
        hangUp(parties, who);
        Parties.Conversation callback = parties.takeCallback(who.number());
        callback.caller().answer();
        callback.caller().audio().say(Voice.talking(A_MOMENT));
        callback.taker().hangUp();
        parties.callback(who.key(), Callback.State.DONE);
    }

    private static BiConsumer<Parties, Subscriber> hangUpAndRefuse(int status) {
        return (parties, who) -> {
            hangUp(parties, who);
            refuseCallback(parties, who, status);
        };
    }

    private static void getCutOff(Parties parties, Subscriber who) {
        speak(parties, who).caller().hangUp();
        refuseCallback(parties, who, BUSY);
    }

    private static void staySilent(Parties parties, Subscriber who) {
        PhoneCall caller = parties.connect(who.key()).caller();
        parties.call(who.key(), "the TTY query", call -> !call.path("tty").isEmpty());
        Wait.untilTrue(
                "TTY tones at the caller's phone",
                () -> new ToneDetector().hears(caller.audio().heard(), false));
        caller.hangUp();
        refuseCallback(parties, who, BUSY);
    }

    private static void typeBothWays(Parties parties, Subscriber who) {
        Parties.Conversation talk = parties.connect(who.key());
        Wait.pause(A_MOMENT);
        talk.caller().audio().play(TtySender.tones("SMOKE NEXT DOOR GA"));
        JsonNode call = parties.call(
                who.key(),
                "the caller's text",
                it -> it.at("/tty/0/text").asText().equals("SMOKE NEXT DOOR GA"));
        parties.api().post("/calls/" + call.path("id").asText() + "/tty", Map.of("text", "HELP IS COMING GA"));
        parties.call(who.key(), "the reply to go out", it -> it.path("tty").size() == 2);
        talk.taker().hangUp();
        parties.judged(who.key(), Outcome.COMPLETED);
    }

    private static void getFoundOnRebid(Parties parties, Subscriber who) {
        PhoneCall caller = speak(parties, who).caller();
        parties.enrol(who.withClassOfService("WPH2").withFix(new Fix(38.9287, -104.7622, 14.0, null)));
        parties.api()
                .post(
                        "/calls/"
                                + parties.call(who.key(), "the call", any -> true)
                                        .path("id")
                                        .asText() + "/rebid",
                        Map.of());
        parties.call(
                who.key(), "phase 2", call -> call.at("/caller/wirelessPhase").asInt() == 2);
        caller.hangUp();
        refuseCallback(parties, who, BUSY);
    }

    private static void hangUpOnNg911(Parties parties, Subscriber who) {
        PhoneCall caller = parties.dial(
                who.key(), InviteContent.ng911("wireless").at(InviteContent.circle(38.9105, -104.7480, 9, "DBH")));
        Wait.pause(A_MOMENT);
        caller.hangUp();
        refuseCallback(parties, who, BUSY);
    }

    private static void hangUpAtRisk(Parties parties, Subscriber who) {
        parties.api()
                .post(
                        "/incidents",
                        Map.of(
                                "typeCode", "DOM",
                                "text", "Invented for the demo: an earlier domestic call.",
                                "address", "308 North Columbine Avenue #4, Pine Hollow"));
        hangUp(parties, who);
        parties.callback(who.key(), Callback.State.HELD);
    }

    private static Parties.Conversation speak(Parties parties, Subscriber who) {
        Parties.Conversation talk = parties.connect(who.key());
        talk.caller().audio().play(Voice.talking(Duration.ofSeconds(6)));
        Wait.pause(A_MOMENT.multipliedBy(2));
        parties.call(
                who.key(),
                "speech to be heard",
                call -> call.path("contact").asText().equals("SPEECH"));
        return talk;
    }

    private static void refuseCallback(Parties parties, Subscriber who, int status) {
        parties.takeCallback(who.number()).caller().refuse(status);
        parties.callback(who.key(), Callback.State.DONE);
    }
}

package org.ringback.feature.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.command.ReplayCommand;
import org.ringback.core.caller.Fix;
import org.ringback.edge.Callers;
import org.ringback.edge.ali.Capture;
import org.ringback.lab.Folders;
import org.ringback.lab.Subscriber;
import picocli.CommandLine;

/** The command, on a log and ALI answers that the test writes. {@code CommandsIT} gives it a real Asterisk's log. */
class ReplayTest {
    private static final Instant NOON = Callers.NOON;
    private static final String KEY = "7195110100";
    private static final Subscriber HOME = Subscriber.line("7195550101", "RESD", "DOE, R", "14", "ELK ST");
    private static final Subscriber BOOTH = Subscriber.line("7195550130", "COIN", "PHONE CO", "2", "MAIN ST");
    private static final Subscriber TOWER =
            Subscriber.mobile(KEY, "7195550150", "WPH1", new Fix(38.9, -104.7, 1700.0, null));
    private static final Subscriber FIXED =
            TOWER.withClassOfService("WPH2").withFix(new Fix(38.91, -104.71, 300.0, null));
    private static final Subscriber NEXT = TOWER.withNumber("7195550151");

    @TempDir
    Path folder;

    private final NavigableMap<Integer, String> log = new TreeMap<>();
    private final StringWriter messages = new StringWriter();

    private void event(int second, String name, String leg, String more) {
        String block = "Event: %s\r\nTimestamp: %d.000000\r\nChannel: PJSIP/%s\r\nUniqueid: %3$s\r\n%s\r\n\r\n"
                .formatted(name, NOON.getEpochSecond() + second, leg, more);
        log.merge(second, block, String::concat);
    }

    private void abandoned(String id, String ani, int from, int until) {
        event(
                from,
                "Newchannel",
                id,
                "ChannelState: 4\r\nContext: ringback-emergency\r\nExten: 911\r\nCallerIDNum: " + ani);
        event(until, "HangupRequest", id, "Cause: 16");
    }

    private void answered(String id, String ani, int from, int until) {
        abandoned(id, ani, from, until);
        Stream.of(id, id + "-taker").forEach(leg -> event(from + 1, "BridgeEnter", leg, "BridgeUniqueid: b" + id));
    }

    private Path screens(Subscriber... subscribers) {
        Stream.of(subscribers).forEach(who -> Folders.write(folder.resolve("ali/" + who.key() + ".txt"), who.screen()));
        return folder.resolve("ali");
    }

    private Path raw(Subscriber... answers) throws IOException {
        String link = IntStream.range(0, answers.length)
                .mapToObj(at -> Capture.frame(at + 1, answers[at].screen()))
                .collect(joining());
        return Files.writeString(folder.resolve("ali.raw"), link, ISO_8859_1);
    }

    private String replay(Object... options) {
        StringWriter out = new StringWriter();
        CommandLine command = new CommandLine(new ReplayCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(messages));
        Path file = Folders.write(folder.resolve("ami.log"), String.join("", log.values()));
        command.parseArgs(Stream.concat(Stream.of(file), Stream.of(options))
                .map(Object::toString)
                .toArray(String[]::new));
        command.<Runnable>getCommand().run();
        return out.toString();
    }

    private Path policy(String name, String yaml) {
        return Folders.write(folder.resolve(name), yaml);
    }

    /** Each difference from the default policy, on one line. */
    private List<String> differences(Path ali, String yaml) {
        return ApiClient.parse(replay("--ali", ali, "--compare", policy("new.yaml", yaml), "--json"))
                .path("calls")
                .valueStream()
                .flatMap(call -> call.path("differences")
                        .valueStream()
                        .map(it -> "%s %s: %s (%s) -> %s (%s)"
                                .formatted(
                                        call.path("callId").asText(),
                                                it.path("aspect").asText(),
                                        it.at("/before/value").asText(),
                                                it.at("/before/rule").asText(),
                                        it.at("/after/value").asText(),
                                                it.at("/after/rule").asText())))
                .toList();
    }

    /** Each call's timeline. */
    private List<String> calls(Path ali) {
        return List.of(replay("--ali", ali).strip().split("\n\n"));
    }

    @Test
    void onlyTheCallsThatDifferAreListedEachWithItsRuleAndSetting() {
        answered("cut", HOME.key(), 0, 21);
        abandoned("same", BOOTH.key(), 30, 32);

        String report = replay(
                "--ali", screens(HOME, BOOTH),
                "--policy", policy("old.yaml", "timeZone: UTC\noutcomes: {interruptedUnder: 25s}"),
                "--compare",
                        policy(
                                "new.yaml",
                                "timeZone: UTC\noutcomes: {interruptedUnder: 10s, openLineAfter: 5s}\nrebids: {after: 15000ms}"));

        assertThat(report)
                .containsSubsequence(
                        "2026-03-01 12:00:00 UTC  call cut from 719-555-0101\n",
                        "outcome: INTERRUPTED -> COMPLETED",
                        "before   O3",
                        "after    O4",
                        "setting  outcomes.interruptedUnder 25s -> 10s\n",
                        "incident: its own -> none",
                        "I1",
                        "callback: to 719-555-0101 -> none",
                        "C1",
                        "1 of 2 calls would have been handled differently.",
                        "no difference in this log",
                        "outcomes.openLineAfter 8s -> 5s")
                .doesNotContain("call same", "rebids.after", "priority:");
    }

    @Test
    void theSamePolicyTwiceDiffersInNothing() {
        abandoned("a", HOME.key(), 0, 2);

        assertThat(replay("--compare", policy("empty.yaml", "")))
                .isEqualTo("0 of 1 call would have been handled differently.\n");
    }

    @Test
    void anIncidentsFieldsAreCompared() {
        abandoned("home", HOME.key(), 0, 2);
        abandoned("booth", BOOTH.key(), 5, 7);

        assertThat(differences(
                        screens(HOME, BOOTH),
                        "incidents: {dispatchToPayphones: false, payphoneTypeCode: PP, officers: 1, priority: 4}"))
                .containsExactly(
                        "home PRIORITY: 3 (I5) -> 4 (I5)",
                        "home OFFICERS: 2 (I5) -> 1 (I5)",
                        "booth TYPE: 952PP (I3) -> PP (I3)",
                        "booth PRIORITY: 3 (I5) -> 4 (I5)",
                        "booth CONTACT: Y (I3) -> N (I3)",
                        "booth OFFICERS: 2 (I5) -> 0 (I3)",
                        "booth REQUEST: none (I3) -> a broadcast (I3)");
    }

    @Test
    void theSourceAndWhetherAndWhereACallbackGoesAreCompared() {
        abandoned("a", HOME.key(), 0, 2);
        Path ali = screens(HOME);

        assertThat(differences(ali, "numbers: {lines: [{number: 719-555-010X, kind: pbx, desk: 719-555-0120}]}"))
                .containsExactly(
                        "a SOURCE: WIRELINE (S1) -> PBX (S1)",
                        "a CALLBACK: to 719-555-0101 (C1) -> to 719-555-0120 (I4)");
        assertThat(differences(ali, "numbers: {regions: [CA]}"))
                .containsExactly("a CALLBACK: to 719-555-0101 (C1) -> none (S6)");
    }

    @Test
    void i7_whetherARepeatCallJoinsIsComparedAndNobodyIsBlamedForNotActing() {
        abandoned("first", HOME.key(), 0, 2);
        abandoned("again", HOME.key(), 300, 302);
        Path ali = screens(HOME);
        assertThat(differences(ali, "incidents: {joinWithin: 1min}"))
                .contains("again INCIDENT: joins that of call first (I7) -> its own (I1)")
                .noneMatch(difference -> difference.startsWith("first"));
        assertThat(replay("--ali", ali)).contains("has joined the incident").doesNotContain("Supervisor");
    }

    @Test
    void a3_aHangUpOnAnOfficeLineOpensNothingAndOneOnTheTenDigitLineDoes() {
        for (String line : List.of("non-emergency", "ten-digit-emergency")) {
            int at = line.length();
            event(at, "Newchannel", line, "ChannelState: 4\r\nContext: ringback-office\r\nCallerIDNum: " + HOME.key());
            event(
                    at,
                    "VarSet",
                    line,
                    "Variable: RINGBACK_CALL\r\nValue: %s|%d|%s||%1$s"
                            .formatted(line, NOON.plusSeconds(at).toEpochMilli(), HOME.key()));
            event(at + 2, "HangupRequest", line, "Cause: 16");
        }
        List<String> calls = calls(screens(HOME));
        assertThat(calls.get(0)).contains("call non-emergency").doesNotContain("Incident opened", "still up");
        assertThat(calls.get(1)).contains("HANG_UP", "Incident opened");
    }

    @Test
    void t4_aKeyForHelpIsInTheLogAndMakesTheIncidentUrgent() {
        answered("a", HOME.key(), 0, 60);
        event(5, "DTMFEnd", "a", "Digit: #\r\nDirection: Received\r\nDurationMs: 120");
        assertThat(differences(screens(HOME), "incidents: {urgentPriority: 1}"))
                .containsExactly("a PRIORITY: 2 (I6) -> 1 (I6)");
    }

    @Test
    void aDifferenceThatTakesTwoSettingsSaysSo() {
        abandoned("a", HOME.key(), 0, 2);

        assertThat(replay(
                        "--policy", policy("old.yaml", "numbers: {alsoAllow: [719]}"),
                        "--compare", policy("new.yaml", "numbers: {regions: [CA]}")))
                .contains("callback: to 719-555-0101 -> none", "setting  several together");
    }

    @Test
    void aRawCaptureGivesEachRebidItsAnswerAndEachCallerOnARoutingKeyTheirOwn() throws IOException {
        answered("first", KEY, 0, 20);
        abandoned("second", KEY, 100, 102);
        Path ali = raw(TOWER, FIXED, NEXT);

        assertThat(calls(ali).get(0))
                .containsSubsequence("0.0 s  S2  Wireless phase 1", "15.0 s  S2  Wireless phase 2", "719-555-0150");
        assertThat(differences(ali, "rebids: {after: 25s}"))
                .containsExactly(
                        "first SOURCE: WIRELESS phase 2 (S1) -> WIRELESS phase 1 (S1)",
                        "first CONTACT: Y (I5) -> N (I5)",
                        "first OFFICERS: 2 (I5) -> 0 (I5)");
        assertThat(calls(ali).get(1)).contains("A callback to 719-555-0151");
    }

    @Test
    void whereARawCaptureCannotTellCallersApartNoneIsGuessedAt() throws IOException {
        abandoned("only", KEY, 0, 2);

        assertThat(replay("--ali", raw(TOWER, NEXT)))
                .contains("ALI did not answer")
                .doesNotContain("719-555-015");
        assertThat(messages.toString())
                .contains("ALI answers for 0 of 1 call", "2 callers on 719-511-0100 and the log has 1 call");
    }

    @Test
    void aPcapGivesEachAnswerToTheCallThatHeldTheKeyAtTheTimeThatItCame() throws IOException {
        abandoned("first", KEY, 0, 2);
        abandoned("second", KEY, 100, 101);
        Capture capture = new Capture()
                .packet(
                        NOON.minusSeconds(60),
                        Capture.frame(1, TOWER.withNumber("7195550199").screen()))
                .packet(NOON.plusMillis(1500), Capture.frame(2, TOWER.screen()))
                .packet(NOON.plusSeconds(104), Capture.frame(3, NEXT.screen()));

        List<String> calls = calls(Files.write(folder.resolve("ali.pcap"), capture.bytes()));

        assertThat(calls.get(0)).contains("1.5 s  S1  From a wireless phone, 719-555-0150");
        assertThat(calls.get(1)).contains("4.0 s  S1  From a wireless phone, 719-555-0151");
    }

    @Test
    void aFolderIsReadAsPeopleNameAndSaveItsFilesAndAWrongOneIsNamed() throws IOException {
        abandoned("a", HOME.key(), 0, 2);
        Path ali = Folders.create(folder.resolve("ali"));
        assertThatThrownBy(() -> calls(ali)).hasMessageContaining("no file in it is named for a number");

        Files.writeString(
                ali.resolve("(719) 555-0101.TXT"), HOME.screen().replaceAll("\r\n?", "\r\n"), StandardCharsets.UTF_16);
        assertThat(calls(ali).get(0)).contains("14 ELK ST");

        Folders.write(ali.resolve("(719) 555-0101.TXT"), BOOTH.screen());
        assertThatThrownBy(() -> calls(ali)).hasMessageContainingAll("0101.TXT", "does not show that number");
        assertThatThrownBy(() -> calls(screens(HOME))).hasMessageContaining("are for the same number");
        assertThatThrownBy(() -> calls(folder.resolve("none"))).hasMessageContaining("no such file");
    }
}

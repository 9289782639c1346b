package org.ringback.feature.replay;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.config.TextFile;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Event;
import org.ringback.edge.ali.AliCapture;
import org.ringback.edge.ali.AliLayout;
import org.ringback.edge.ali.AliScreen;
import org.ringback.engine.Failure;

/**
 * What ALI said of each call in a log. That is settled before any policy is tried, so that a policy which rebids more
 * or less often never takes another call's answers.
 */
public final class RecordedAli {
    public static final RecordedAli NONE = new RecordedAli(Lookup.NO_LINK);
    /** The default of {@code ali.timeout}. */
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    /** A recorded rebid's answer comes a little after a replayed rebid is made. */
    private static final Duration ROUND_TRIP = Duration.ofSeconds(3);

    private final Map<CallId, List<AliCapture.Answer>> byCall = new HashMap<>();
    private final List<String> remarks = new ArrayList<>();
    private final Lookup otherwise;

    /** An answer, and when it comes. */
    record Reply(Instant at, Event.OnCall event) {}

    private RecordedAli(Lookup otherwise) {
        this.otherwise = otherwise;
    }

    /**
     * @param source a folder of screens, or a capture of the link
     * @throws Failure if it is neither
     */
    public static RecordedAli read(Path source, AliLayout layout, List<CallEvent.Arrived> calls) {
        Map<PhoneNumber, List<CallEvent.Arrived>> callsOn = calls.stream()
                .filter(call -> call.ani() != null)
                .collect(Collectors.groupingBy(
                        call -> requireNonNull(call.ani()), LinkedHashMap::new, Collectors.toList()));
        RecordedAli ali = new RecordedAli(Files.isDirectory(source) ? Lookup.NO_RECORD : Lookup.NO_ANSWER);
        if (Files.isDirectory(source)) {
            ali.readFolder(source, layout, callsOn);
        } else {
            ali.readCapture(source, layout, callsOn);
        }
        ali.remarks.add(
                0,
                source + " has ALI answers for " + ali.byCall.size() + " of " + Words.count(calls.size(), "call")
                        + ".");
        if (ali.byCall.values().stream()
                .flatMap(List::stream)
                .anyMatch(it -> !it.screen().record().problems().isEmpty())) {
            ali.remarks.add("Some screens are damaged, or do not fit the layout; see --layout.");
        }
        return ali;
    }

    /** What the person should know of how well the answers fit the log. */
    public List<String> remarks() {
        return remarks;
    }

    /** @param earlier how many requests the call has made before this one */
    Reply answer(CallId call, int earlier, Instant now) {
        List<AliCapture.Answer> answers = byCall.getOrDefault(call, List.of());
        if (answers.isEmpty()) {
            return new Reply(now, new LocationEvent.NotLocated(call, otherwise));
        }
        Instant firstAt = answers.get(0).at();
        if (firstAt != null && firstAt.isAfter(now.plus(TIMEOUT))) {
            return new Reply(now.plus(TIMEOUT), new LocationEvent.NotLocated(call, Lookup.NO_ANSWER));
        }
        AliCapture.Answer answer = firstAt == null || earlier == 0
                ? answers.get(Math.min(earlier, answers.size() - 1))
                : answers.stream()
                        .filter(it -> requireNonNull(it.at()).isBefore(now.plus(ROUND_TRIP)))
                        .reduce(answers.get(0), (older, newer) -> newer);
        return new Reply(
                answer.at() != null && answer.at().isAfter(now) ? answer.at() : now,
                answer.found()
                        ? new LocationEvent.Located(call, answer.screen().record())
                        : new LocationEvent.NotLocated(call, Lookup.NO_RECORD));
    }

    private void readFolder(Path folder, AliLayout layout, Map<PhoneNumber, List<CallEvent.Arrived>> callsOn) {
        Map<PhoneNumber, Path> files = screensIn(folder);
        callsOn.forEach((number, calls) -> {
            Path file = files.get(number);
            if (file != null) {
                AliScreen screen = AliScreen.read(ScreenFile.read(file), layout);
                if (!screen.saysNoRecord() && !screen.numbers().contains(number)) {
                    throw new Failure(file
                            + ": the screen does not show that number where the layout has its numbers; see --layout");
                }
                calls.forEach(call ->
                        byCall.put(call.call(), List.of(new AliCapture.Answer(null, screen, !screen.saysNoRecord()))));
                if (calls.size() > 1 && number.equals(screen.record().pani())) {
                    remarks.add(Words.count(calls.size(), "call") + " came on the routing key " + number.display()
                            + ", and its one screen makes them one caller. A pcap of the link tells them apart.");
                }
            }
        });
    }

    private static Map<PhoneNumber, Path> screensIn(Path folder) {
        Map<PhoneNumber, Path> found = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted()
                    .forEach(file -> PhoneNumber.parse(
                                    String.valueOf(file.getFileName()).replaceFirst("(?i)\\.txt$", ""))
                            .ifPresent(number -> {
                                Path other = found.put(number, file);
                                if (other != null) {
                                    throw new Failure(other + " and " + file + " are for the same number");
                                }
                            }));
        } catch (IOException fault) {
            throw new Failure("Cannot read " + folder, fault);
        }
        if (found.isEmpty()) {
            throw new Failure(folder + ": no file in it is named for a number, as in 7195550101.txt");
        }
        return found;
    }

    private void readCapture(Path file, AliLayout layout, Map<PhoneNumber, List<CallEvent.Arrived>> callsOn) {
        byte[] bytes = TextFile.bytes(file);
        Map<PhoneNumber, List<AliCapture.Answer>> answersOn = new HashMap<>();
        try {
            for (AliCapture.Answer answer : AliCapture.read(bytes, layout)) {
                answer.screen()
                        .numbers()
                        .forEach(number -> answersOn
                                .computeIfAbsent(number, key -> new ArrayList<>())
                                .add(answer));
            }
        } catch (Failure unfit) {
            throw new Failure(file + ": " + unfit.getMessage());
        }
        callsOn.forEach((number, calls) -> {
            List<AliCapture.Answer> answers = answersOn.get(number);
            if (answers != null && answers.get(0).at() != null) {
                shareByTime(answers, calls);
            } else if (answers != null) {
                shareByCaller(number, answers, calls);
            }
        });
    }

    /** An answer is for the call that held the number when it came. */
    private void shareByTime(List<AliCapture.Answer> answers, List<CallEvent.Arrived> calls) {
        NavigableMap<Instant, CallId> holders = new TreeMap<>();
        calls.forEach(call -> holders.put(call.at(), call.call()));
        for (AliCapture.Answer answer : answers) {
            Map.Entry<Instant, CallId> holder = holders.floorEntry(answer.at());
            if (holder != null) {
                byCall.computeIfAbsent(holder.getValue(), call -> new ArrayList<>())
                        .add(answer);
            }
        }
    }

    /** With no times, a routing key has passed to its next call where the callback number changes. */
    private void shareByCaller(PhoneNumber number, List<AliCapture.Answer> answers, List<CallEvent.Arrived> calls) {
        List<List<AliCapture.Answer>> callers = new ArrayList<>();
        PhoneNumber last = null;
        for (AliCapture.Answer answer : answers) {
            PhoneNumber phone = answer.found() ? answer.screen().record().callbackNumber() : null;
            if (callers.isEmpty() || (phone != null && last != null && !phone.equals(last))) {
                callers.add(new ArrayList<>());
            }
            callers.get(callers.size() - 1).add(answer);
            last = phone == null ? last : phone;
        }
        if (callers.size() != 1 && callers.size() != calls.size()) {
            remarks.add("The capture has " + callers.size() + " callers on " + number.display() + " and the log has "
                    + Words.count(calls.size(), "call")
                    + ", so none of those gets an answer. A pcap has the times to match them by.");
            return;
        }
        for (int at = 0; at < calls.size(); at++) {
            byCall.put(calls.get(at).call(), callers.get(at % callers.size()));
        }
    }
}

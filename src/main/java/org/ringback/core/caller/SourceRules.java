package org.ringback.core.caller;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Policy;

/** S1 to S7: from the ANI, its II digits and a location record to a caller. */
public final class SourceRules {
    private static final Pattern OUTGOING_ONLY = Pattern.compile("OUTGOING ONLY|NO INCOMING");

    private static final Pattern NOT_AN_ELEVATOR =
            Pattern.compile(" (GRAIN|NO|WITHOUT|NEAR|BY|PAST|USE|TAKE|OF|FROM|TO)( THE)? ELEV\\w*");
    private static final Pattern NOT_LETTERS = Pattern.compile("[^A-Z]+");

    private SourceRules() {}

    public static Caller identify(
            @Nullable PhoneNumber ani, LineInfo fromSwitch, LocationRecord record, Policy.Numbers policy) {
        LineInfo info = record.lineInfo() == LineInfo.NOTHING ? fromSwitch : record.lineInfo();
        PhoneNumber pani = routingKey(ani, record);
        PhoneNumber number = callbackNumber(ani, record, pani);
        Optional<Policy.Line> listed = Stream.of(number, ani)
                .filter(Objects::nonNull)
                .flatMap(it -> policy.lineOf(it.digits()).stream())
                .findFirst();
        // S1's order of evidence: the centre's list, the record, the II digits.
        Service service = listed.map(SourceRules::service)
                .orElse(record.service() == Service.UNKNOWN ? info.service() : record.service());
        boolean elevator = listed.map(line -> line.kind() == Policy.Line.Kind.ELEVATOR)
                .orElseGet(() -> service.source() != Source.WIRELESS && namesElevator(record, policy));
        boolean outgoingOnly = record.service() == Service.COIN_OUTGOING_ONLY
                || String.valueOf(record.classOfService()).contains("one-way")
                || OUTGOING_ONLY.matcher(freeText(record)).find()
                || listed.filter(line -> Boolean.TRUE.equals(line.outgoingOnly()))
                        .isPresent();
        boolean cellular = isCellular(service, record, pani);
        Method method = Method.of(record.method());
        Method ofCivic = requireNonNullElse(record.civic().foundBy(), method);
        boolean ownCivic = !cellular || service == Service.WIRELESS_CIVIC || ofCivic == Method.MEASURED;
        boolean measured = method == Method.MEASURED || (service.wirelessPhase() == null && isTight(record, policy));
        Integer phase = service == Service.WIRELESS ? phase(record, measured, number) : service.wirelessPhase();
        boolean located = !record.hasDefaultPlace();
        return new Caller(
                elevator ? Source.PAYPHONE : service.source(),
                elevator,
                phase,
                number,
                listed.map(Policy.Line::desk)
                        .flatMap(PhoneNumber::parse)
                        .filter(desk -> Obstacle.of(desk, policy).isEmpty())
                        .orElse(null),
                number == null
                        ? (pani == null ? Obstacle.NO_NUMBER : Obstacle.ROUTING_KEY)
                        : obstacle(number, info == LineInfo.NO_ANI && number.equals(ani), outgoingOnly, policy),
                pani,
                located && !ownCivic && record.civic().namesPlace(),
                (located && Objects.equals(phase, 2) && method != Method.CELL)
                        || measured
                        || (method == Method.PROVISIONED && !cellular),
                info,
                record);
    }

    private static Service service(Policy.Line line) {
        return line.kind() == Policy.Line.Kind.PBX ? Service.PBX : Service.COIN;
    }

    private static @Nullable Obstacle obstacle(
            PhoneNumber number, boolean aniFailed, boolean outgoingOnly, Policy.Numbers policy) {
        return Obstacle.of(number, policy)
                .orElse(aniFailed ? Obstacle.ANI_FAILURE : outgoingOnly ? Obstacle.OUTGOING_ONLY : null);
    }

    /** S2, where no class of service gives the phase. With a number and no place, it is not known yet. */
    private static @Nullable Integer phase(LocationRecord record, boolean measured, @Nullable PhoneNumber number) {
        if (record.isLocated()) {
            return measured ? 2 : 1;
        }
        return number == null ? Integer.valueOf(0) : null;
    }

    /** S7: with no method to go by, a fix this narrow is no cell's. */
    private static boolean isTight(LocationRecord record, Policy.Numbers policy) {
        Double radius = record.fix() == null ? null : record.fix().uncertaintyMeters();
        return record.method() == null && radius != null && radius < policy.ownFixUnderMeters();
    }

    private static @Nullable PhoneNumber routingKey(@Nullable PhoneNumber ani, LocationRecord record) {
        return record.pani() != null
                ? record.pani()
                : Stream.of(record.callbackNumber(), ani)
                        .filter(number -> number != null && number.isRoutingKey())
                        .findFirst()
                        .orElse(null);
    }

    /** A routing key can look like any other number, so the record's word on which one it is comes first. */
    private static @Nullable PhoneNumber callbackNumber(
            @Nullable PhoneNumber ani, LocationRecord record, @Nullable PhoneNumber pani) {
        return Stream.of(record.callbackNumber(), ani)
                .filter(number -> number != null && !number.isRoutingKey() && !number.equals(pani))
                .findFirst()
                .orElse(null);
    }

    /** A routing key means wireless or VoIP, and VoIP's are mostly 211. With no class, no address beats a wrong one. */
    private static boolean isCellular(Service service, LocationRecord record, @Nullable PhoneNumber pani) {
        return (service.source() == Source.WIRELESS && service != Service.FIXED_WIRELESS)
                || Method.of(record.method()) == Method.CELL
                || (service == Service.UNKNOWN && pani != null && !pani.digits().startsWith("211", 3));
    }

    private static boolean namesElevator(LocationRecord record, Policy.Numbers policy) {
        String text = NOT_AN_ELEVATOR.matcher(freeText(record)).replaceAll("");
        return policy.elevatorWords().stream()
                .anyMatch(word -> text.contains(" " + word.toUpperCase(Locale.ROOT) + " "));
    }

    private static String freeText(LocationRecord record) {
        if (record.name() == null && record.civic().unit() == null && record.comment() == null) {
            return " ";
        }
        String text = Stream.of(record.name(), record.civic().unit(), record.comment())
                .filter(Objects::nonNull)
                .collect(joining(" ", " ", " "));
        return NOT_LETTERS.matcher(text.toUpperCase(Locale.ROOT)).replaceAll(" ");
    }
}

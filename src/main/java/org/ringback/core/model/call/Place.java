package org.ringback.core.model.call;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Source;
import org.ringback.core.model.history.Point;
import org.ringback.core.policy.Policy;

/**
 * I10: where officers are to go.
 *
 * @param fix null unless it is a position
 */
public record Place(
        String text, Place.Origin origin, @Nullable Fix fix) {
    public static final Place UNKNOWN = new Place("Not known", Origin.NONE, null);

    /** Two fixes this close are one place, however small their radii. */
    private static final double ONE_PLACE_METERS = 50;

    /** Who says so. */
    public enum Origin {
        TYPED,
        RECORD,
        /** A VoIP phone's record, which may be out of date (S5). */
        REGISTRATION,
        POSITION,
        /** The latest answer has fallen back to the tower, and officers are not called off for that. */
        EARLIER_POSITION,
        /** The middle of its scene, for want of anything else (G5). */
        SCENE,
        NONE
    }

    /** What a person typed, or else the place of the latest call that brought one. */
    public static Place of(@Nullable String typed, List<Call> calls, Policy.Incidents rules) {
        if (typed != null) {
            return typed(typed, calls);
        }
        Place latest = UNKNOWN;
        for (Call call : calls) {
            latest = of(call, rules).orElse(latest);
        }
        return latest;
    }

    /** As it was typed, with the record's apartment if it names the record's building and none of its own. */
    public static Place typed(String text, List<Call> calls) {
        String unit = calls.stream()
                .map(Call::caller)
                .filter(caller -> caller.ownAddress()
                        .filter(own -> lacksUnitOf(text, own))
                        .isPresent())
                .flatMap(caller -> Stream.ofNullable(caller.record().civic().unit()))
                .filter(it -> !text.toUpperCase(Locale.ROOT).endsWith(" " + it.toUpperCase(Locale.ROOT)))
                .reduce("", (older, newer) -> ", " + newer);
        return new Place(text + unit, Origin.TYPED, null);
    }

    private static Optional<Place> of(Call call, Policy.Incidents rules) {
        Caller caller = call.caller();
        Origin record = caller.source() == Source.VOIP ? Origin.REGISTRATION : Origin.RECORD;
        return caller.ownAddress()
                .map(address -> new Place(address, record, null))
                .or(() -> at(caller.ownPosition(), Origin.POSITION, rules))
                .or(() -> at(call.location().bids().lastOwnPosition(), Origin.EARLIER_POSITION, rules));
    }

    private static Optional<Place> at(Optional<Fix> position, Origin origin, Policy.Incidents rules) {
        return position.filter(fix -> rules.widestFixMeters() == null
                        || (fix.uncertaintyMeters() != null && fix.uncertaintyMeters() <= rules.widestFixMeters()))
                .map(fix -> new Place(fix.describe(), origin, fix));
    }

    public boolean isKnown() {
        return origin != Origin.NONE;
    }

    public Optional<String> address() {
        return Optional.of(text).filter(it -> isKnown() && fix == null);
    }

    public String describe() {
        return switch (origin) {
            case REGISTRATION -> text + " (the VoIP phone's registered address)";
            case EARLIER_POSITION -> text + ", from an earlier answer";
            case SCENE -> text + ", the middle of the scene";
            default -> text;
        };
    }

    /** Whether it tells officers nothing that the earlier one did not. */
    public boolean repeats(Place earlier) {
        if (fix != null && earlier.fix != null) {
            return Point.of(fix).metersTo(Point.of(earlier.fix))
                    <= Math.max(ONE_PLACE_METERS, radius(fix) + radius(earlier.fix));
        }
        return repeats(earlier.text);
    }

    public boolean repeats(String earlier) {
        return text.equalsIgnoreCase(earlier)
                || Address.parse(text)
                        .flatMap(now -> Address.parse(earlier)
                                .filter(then -> isBuildingOf(now, then)
                                        && now.units().equals(then.units())
                                        && then.remarks().containsAll(now.remarks())))
                        .isPresent();
    }

    private static double radius(Fix fix) {
        return requireNonNullElse(fix.uncertaintyMeters(), 0.0);
    }

    private static boolean lacksUnitOf(String typed, String record) {
        List<Address> named = Address.within(typed);
        return named.stream().allMatch(it -> it.units().isEmpty())
                && Address.parse(record)
                        .filter(own -> named.stream().anyMatch(it -> isBuildingOf(it, own)))
                        .isPresent();
    }

    /** A direction or a street type may be left out. A near spelling, Elm for Elk, is another building. */
    private static boolean isBuildingOf(Address said, Address known) {
        Likeness likeness = said.likenessTo(known);
        return likeness.compareTo(Likeness.SAME_BUILDING) >= 0
                || (likeness == Likeness.POSSIBLE
                        && said.spot().equals(known.spot())
                        && known.street().containsAll(said.street()));
    }
}

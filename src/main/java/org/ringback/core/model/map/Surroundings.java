package org.ringback.core.model.map;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.history.Point;
import org.ringback.core.policy.Words;

/**
 * G1: what is known of a call's or an incident's place, beyond its own words.
 *
 * @param about the words and the fix that it was worked out for
 * @param at null unless it is on the county's map
 * @param fit how well the map knows the place's words. Null if it has none, or the map has no addresses.
 * @param site what the map takes those words for
 * @param near the addresses nearest to the caller's own fix, none of which need be the caller's
 * @param outside the map has boundaries, and none of them holds the place
 * @param transferTo the directory's entry for the centre whose area it is in
 */
@RecordBuilder
public record Surroundings(
        String about,
        @Nullable Point at,
        Placement.@Nullable Fit fit,
        @Nullable Site site,
        List<NearSite> near,
        @Nullable NearSite crossing,
        List<Agency> agencies,
        boolean outside,
        @Nullable String transferTo)
        implements SurroundingsBuilder.With {
    /** Beyond this, an address says little of where the caller is. */
    private static final int FAR_METERS = 150;

    /** What a place is looked up by. */
    public record Query(
            @Nullable String words,
            @Nullable Fix own,
            @Nullable Fix onRecord,
            Agencies ali) {
        public String about() {
            return Objects.toString(words, "") + (own == null ? "" : "@" + own.describe());
        }
    }

    /** Nothing, if neither the map nor ALI has anything to say. */
    public static Optional<Surroundings> of(Query query, CountyMap map) {
        Placement placed = query.words == null || !map.hasAddresses() ? null : map.place(query.words);
        Site site = placed == null ? null : placed.site();
        Fix fix = query.own != null ? query.own : query.onRecord;
        // A guess at what the words mean does not outrank where the network has put the phone.
        boolean byWords = placed != null && (fix == null || placed.fit() == Placement.Fit.EXACT);
        Point at =
                site != null && byWords ? site.at() : fix == null || map.equals(CountyMap.NONE) ? null : Point.of(fix);
        double radius = byWords || fix == null ? 0 : requireNonNullElse(fix.uncertaintyMeters(), 0.0);
        List<Agency> mapped = at == null ? List.of() : map.agenciesAt(at, radius);
        List<Agency> agencies = Stream.concat(
                        mapped.stream(), fromAli(query.ali).filter(it -> at == null || !map.hasBoundariesOf(it.role())))
                .sorted(Comparator.comparing(Agency::role))
                .toList();
        if (at == null && placed == null && agencies.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Surroundings(
                query.about(),
                at,
                placed == null ? null : placed.fit(),
                site,
                query.own == null ? List.of() : map.nearestAddresses(Point.of(query.own)),
                at == null ? null : map.nearestCrossing(at).orElse(null),
                agencies,
                at != null
                        && mapped.stream().noneMatch(it -> it.basis() == Agency.Basis.BOUNDARY)
                        && Stream.of(Agency.Role.values()).anyMatch(map::hasBoundariesOf),
                null));
    }

    private static Stream<Agency> fromAli(Agencies ali) {
        return Stream.of(
                        named(Agency.Role.PSAP, ali.psap()),
                        named(Agency.Role.POLICE, ali.police()),
                        named(Agency.Role.FIRE, ali.fire()),
                        named(Agency.Role.EMS, ali.ems()))
                .flatMap(Optional::stream);
    }

    private static Optional<Agency> named(Agency.Role role, @Nullable String name) {
        return Optional.ofNullable(name).map(it -> new Agency(role, it, Agency.Basis.ALI));
    }

    /** The one that answers for the place itself. */
    public Optional<Agency> agency(Agency.Role role) {
        return agencies.stream()
                .filter(it -> it.role() == role && it.basis() != Agency.Basis.CIRCLE)
                .findFirst();
    }

    /** Whether the fix has addresses, and all of them are far from it. */
    public boolean isFarFromAddresses() {
        return !near.isEmpty() && near.get(0).meters() > FAR_METERS;
    }

    /** What the county's map says, as sentences for a dispatcher. */
    public List<String> describe() {
        return Stream.concat(describePlace().stream(), describeAgencies().stream())
                .toList();
    }

    public List<String> describePlace() {
        List<String> sentences = new ArrayList<>();
        if (fit == Placement.Fit.NONE || fit == Placement.Fit.SEVERAL) {
            sentences.add(
                    fit == Placement.Fit.NONE
                            ? "The county's map lacks this place."
                            : "The county's map has several such places.");
        } else if (fit == Placement.Fit.SIMILAR && site != null) {
            sentences.add("The closest match on the county's map is " + site.text() + ".");
        }
        if (!near.isEmpty() && fit != Placement.Fit.EXACT) {
            sentences.add(
                    (isFarFromAddresses() ? "The phone is far from any address. The nearest is " : "The phone is near ")
                            + near.get(0).describe() + ".");
        }
        if (crossing != null && crossing.meters() > 0) {
            sentences.add("Nearest crossing: " + crossing.describe() + ".");
        }
        if (outside) {
            sentences.add("It is outside the boundaries on the county's map.");
        }
        return sentences;
    }

    public List<String> describeAgencies() {
        List<String> sentences = new ArrayList<>();
        for (Agency.Role role : Agency.Role.values()) {
            String names = agencies.stream()
                    .filter(it -> it.role() == role && it.basis() != Agency.Basis.ALI)
                    .map(it -> (it.basis() == Agency.Basis.CIRCLE ? "perhaps " : "") + it.name())
                    .collect(joining(", or "));
            if (!names.isEmpty()) {
                sentences.add(role.words() + ": " + Words.sentence(names));
            }
        }
        return sentences;
    }
}

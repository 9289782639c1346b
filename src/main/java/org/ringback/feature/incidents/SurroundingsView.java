package org.ringback.feature.incidents;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Agency;
import org.ringback.core.model.map.NearSite;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.Site;
import org.ringback.core.model.map.StreetParts;
import org.ringback.core.model.map.Surroundings;

/**
 * G1: a place in the API, with what is unknown left out.
 *
 * @param nearestAddress to a fix, or else the county's form of the address that was given
 * @param psap this and the next three answer for the place itself. {@code agencies} has all, and says why each is
 *     named.
 * @param fit how well the county's map knows the address that was given
 * @param address what the map takes that for
 * @param near the addresses nearest to the phone's fix, which are not the caller's own
 * @param transferTo the directory's entry for the centre whose area it is in
 */
public record SurroundingsView(
        @Nullable Double latitude,
        @Nullable Double longitude,
        @Nullable String nearestAddress,
        @Nullable Integer distanceMeters,
        @Nullable String psap,
        @Nullable String police,
        @Nullable String fire,
        @Nullable String ems,
        Placement.@Nullable Fit fit,
        @Nullable SiteView address,
        @Nullable List<SiteView> near,
        @Nullable Boolean farFromAddresses,
        @Nullable SiteView crossing,
        @Nullable List<Agency> agencies,
        @Nullable Boolean outsideBoundaries,
        @Nullable String transferTo) {

    /** @param estimated its position is worked out from a road's range of numbers */
    public record SiteView(
            String text,
            @Nullable Integer distanceMeters,
            double latitude,
            double longitude,
            @Nullable Boolean estimated,
            @Nullable String houseNumber,
            @Nullable String preModifier,
            @Nullable String preDirection,
            @Nullable String preType,
            @Nullable String preSeparator,
            @Nullable String streetName,
            @Nullable String streetType,
            @Nullable String postDirection,
            @Nullable String postModifier,
            @Nullable String crossStreet,
            @Nullable String landmark,
            @Nullable String community,
            @Nullable String state) {
        static SiteView of(NearSite near) {
            return of(near.site(), near.meters());
        }

        static SiteView of(Site site, @Nullable Integer meters) {
            StreetParts street = site.street();
            return new SiteView(
                    site.text(),
                    meters,
                    site.at().latitude(),
                    site.at().longitude(),
                    flag(site.estimated()),
                    site.house() == null ? null : site.house().text(),
                    given(street.preModifier()),
                    given(street.preDirection()),
                    given(street.preType()),
                    given(street.preSeparator()),
                    given(street.name()),
                    given(street.type()),
                    given(street.postDirection()),
                    given(street.postModifier()),
                    given(site.crossStreet()),
                    given(site.landmark()),
                    given(site.town()),
                    given(site.state()));
        }
    }

    public static @Nullable SurroundingsView of(@Nullable Surroundings place) {
        if (place == null) {
            return null;
        }
        Optional<Point> at = Optional.ofNullable(place.at());
        Optional<Site> site = Optional.ofNullable(place.site());
        Optional<NearSite> nearest = place.near().stream()
                .findFirst()
                .or(() -> site.filter(it -> it.house() != null).map(it -> NearSite.of(it, at.orElse(it.at()))));
        Function<Agency.Role, @Nullable String> name =
                role -> place.agency(role).map(Agency::name).orElse(null);
        return new SurroundingsView(
                at.map(Point::latitude).orElse(null),
                at.map(Point::longitude).orElse(null),
                nearest.map(it -> it.site().text()).orElse(null),
                nearest.map(NearSite::meters).orElse(null),
                name.apply(Agency.Role.PSAP),
                name.apply(Agency.Role.POLICE),
                name.apply(Agency.Role.FIRE),
                name.apply(Agency.Role.EMS),
                place.fit(),
                site.map(it -> SiteView.of(it, null)).orElse(null),
                place.near().isEmpty()
                        ? null
                        : place.near().stream().map(SiteView::of).toList(),
                flag(place.isFarFromAddresses()),
                Optional.ofNullable(place.crossing()).map(SiteView::of).orElse(null),
                place.agencies().isEmpty() ? null : place.agencies(),
                flag(place.outside()),
                place.transferTo());
    }

    private static @Nullable String given(String text) {
        return text.isEmpty() ? null : text;
    }

    private static @Nullable Boolean flag(boolean set) {
        return set ? Boolean.TRUE : null;
    }
}

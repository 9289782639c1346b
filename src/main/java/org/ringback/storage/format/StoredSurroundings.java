package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.map.Agency;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.NearSite;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.Site;
import org.ringback.core.model.map.StreetParts;
import org.ringback.core.model.map.Surroundings;
import org.ringback.storage.format.StoredHistory.StoredPoint;

/** What the county's map or ALI said of a place, as stored. */
record StoredSurroundings(
        String about,
        @Nullable StoredPoint at,
        Placement.@Nullable Fit fit,
        @Nullable StoredSite site,
        List<StoredNearSite> near,
        @Nullable StoredNearSite crossing,
        List<StoredAgency> agencies,
        boolean outside,
        @Nullable String transferTo) {
    static StoredSurroundings of(Surroundings place) {
        return new StoredSurroundings(
                place.about(),
                ifPresent(place.at(), StoredPoint::of),
                place.fit(),
                ifPresent(place.site(), StoredSite::of),
                listOf(place.near(), StoredNearSite::of),
                ifPresent(place.crossing(), StoredNearSite::of),
                listOf(place.agencies(), it -> new StoredAgency(it.role(), it.name(), it.basis())),
                place.outside(),
                place.transferTo());
    }

    Surroundings toModel() {
        return new Surroundings(
                about,
                ifPresent(at, StoredPoint::toModel),
                fit,
                ifPresent(site, StoredSite::toModel),
                listOf(near, StoredNearSite::toModel),
                ifPresent(crossing, StoredNearSite::toModel),
                listOf(agencies, it -> new Agency(it.role(), it.name(), it.basis())),
                outside,
                transferTo);
    }

    record StoredAgency(Agency.Role role, String name, Agency.Basis basis) {}

    record StoredHouse(String prefix, int number, String suffix) {}

    record StoredNearSite(StoredSite site, int meters) {
        static StoredNearSite of(NearSite near) {
            return new StoredNearSite(StoredSite.of(near.site()), near.meters());
        }

        NearSite toModel() {
            return new NearSite(site.toModel(), meters);
        }
    }

    /** @param street NENA's eight parts */
    record StoredSite(
            StoredPoint at,
            @Nullable StoredHouse house,
            List<String> street,
            String crossStreet,
            String landmark,
            String town,
            String state,
            boolean estimated) {
        static StoredSite of(Site site) {
            return new StoredSite(
                    StoredPoint.of(site.at()),
                    ifPresent(site.house(), it -> new StoredHouse(it.prefix(), it.number(), it.suffix())),
                    site.street().inOrder(),
                    site.crossStreet(),
                    site.landmark(),
                    site.town(),
                    site.state(),
                    site.estimated());
        }

        Site toModel() {
            return new Site(
                    at.toModel(),
                    ifPresent(house, it -> new HouseNumber(it.prefix(), it.number(), it.suffix())),
                    StreetParts.of(street),
                    crossStreet,
                    landmark,
                    town,
                    state,
                    estimated);
        }
    }
}

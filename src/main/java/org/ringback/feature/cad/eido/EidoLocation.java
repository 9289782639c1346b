package org.ringback.feature.cad.eido;

import static java.util.stream.Collectors.joining;
import static org.ringback.feature.cad.eido.Markup.element;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Source;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.Site;
import org.ringback.core.model.map.StreetParts;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.policy.Words;

/** A location as an EIDO carries it, which is as a PIDF-LO document (RFC 4119, 5139 and 5491). */
record EidoLocation(
        Civic civic,
        @Nullable Fix fix,
        @Nullable String method,
        String description,
        @Nullable Site site) {
    private static final Pattern TYPED = Pattern.compile("(\\d+[A-Za-z]?) +([^,]+)(?:, *(.+))?");
    private static final Set<String> CANADA =
            Set.of("AB", "BC", "MB", "NB", "NL", "NS", "NT", "NU", "ON", "PE", "QC", "SK", "YT");
    private static final String RFC_6848 = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext";
    private static final String NENA = "urn:nena:xml:ns:pidf:nenaCivicAddr";
    private static final String WGS_84 = " srsName=\"urn:ogc:def:crs:EPSG::4326\"";

    EidoLocation(Civic civic, @Nullable Fix fix, @Nullable String method, String description) {
        this(civic, fix, method, description, null);
    }

    /**
     * G1: an address that the county has is written in its parts, with its position. The addresses near a fix are only
     * described, since a CAD would take a civic address for the place itself.
     */
    EidoLocation in(@Nullable Surroundings around) {
        if (around == null) {
            return this;
        }
        Site known = around.fit() == Placement.Fit.EXACT ? around.site() : null;
        List<String> words = around.describe();
        return new EidoLocation(
                civic,
                fix != null || known == null || known.estimated()
                        ? fix
                        : new Fix(known.at().latitude(), known.at().longitude(), null, null),
                method,
                words.isEmpty() ? description : Words.sentence(description) + " " + String.join(" ", words),
                known != null && isAt(known) ? known : null);
    }

    /**
     * Only where no word would be lost or changed by that: 54A is not 54, and a flat may follow a street with no comma.
     */
    private boolean isAt(Site known) {
        HouseNumber house = known.house();
        return house != null
                && house.text().equalsIgnoreCase(civic.houseNumber())
                && Address.parse(civic.houseNumber() + " " + civic.street())
                        .flatMap(given -> Address.parse(
                                        house.text() + " " + known.street().text())
                                .filter(county -> given.likenessTo(county) == Likeness.SAME))
                        .isPresent();
    }

    /** S3: never a tower's. */
    static Optional<EidoLocation> ofCaller(Caller caller) {
        Optional<String> address = caller.ownAddress();
        return of(
                address.isPresent() ? caller.record().civic() : Civic.NONE,
                caller.ownPosition().orElse(null),
                caller.record().method());
    }

    static Optional<EidoLocation> ofTower(Caller caller) {
        LocationRecord record = caller.record();
        boolean towersFix = caller.source() == Source.WIRELESS && !caller.positionIsOwn() && !record.hasDefaultPlace();
        return of(caller.addressIsTower() ? record.civic() : Civic.NONE, towersFix ? record.fix() : null, "Cell");
    }

    /** What follows the street may be a unit or a town, so it is passed on as words about the place. */
    static EidoLocation typed(String address) {
        Matcher parts = TYPED.matcher(address);
        Civic civic = parts.matches()
                ? new Civic(parts.group(1), parts.group(2), parts.group(3), null, null)
                : new Civic(null, null, address, null, null);
        return new EidoLocation(civic, null, "Manual", address);
    }

    private static Optional<EidoLocation> of(Civic civic, @Nullable Fix fix, @Nullable String method) {
        String description = Stream.concat(
                        civic.oneLine().stream(), Stream.ofNullable(fix).map(Fix::describe))
                .collect(joining("; "));
        return description.isEmpty()
                ? Optional.empty()
                : Optional.of(new EidoLocation(civic, fix, method, description));
    }

    String pidf(String agency) {
        return "<presence xmlns=\"urn:ietf:params:xml:ns:pidf\" xmlns:gp=\"urn:ietf:params:xml:ns:pidf:geopriv10\""
                + " entity=\"pres:caller@" + agency + "\"><tuple id=\"place\"><status><gp:geopriv><gp:location-info>"
                + (fix == null ? "" : shape(fix))
                + (civic.equals(Civic.NONE) ? "" : address())
                + "</gp:location-info><gp:usage-rules/>" + element("gp:method", method)
                + "</gp:geopriv></status></tuple></presence>";
    }

    /** In the order of RFC 5139's schema, with RFC 6848's and NENA's additions last. */
    private String address() {
        String state = site == null || site.state().isEmpty() ? civic.state() : site.state();
        String country = state == null ? null : CANADA.contains(state.toUpperCase(Locale.ROOT)) ? "CA" : "US";
        StreetParts street = site == null ? StreetParts.named(Objects.toString(civic.street(), "")) : site.street();
        HouseNumber house = site == null ? null : site.house();
        return "<civicAddress xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr\">"
                + element("country", country)
                + element("A1", state)
                + element("A3", site == null || site.town().isEmpty() ? civic.community() : site.town())
                + part("PRM", street.preModifier())
                + part("PRD", street.preDirection())
                + part("RD", street.name())
                + part("STS", street.type())
                + part("POD", street.postDirection())
                + part("POM", street.postModifier())
                + (house == null
                        ? element("HNO", civic.houseNumber())
                        : element("HNO", String.valueOf(house.number())) + part("HNS", house.suffix()))
                + element("LMK", civic.landmark())
                + element("LOC", civic.unit())
                + element("NAM", civic.occupant())
                + element("PCN", civic.postalCommunity())
                + added(RFC_6848, "STP", street.preType())
                + added(RFC_6848, "HNP", house == null ? "" : house.prefix())
                + added(NENA, "STPS", street.preSeparator())
                + "</civicAddress>";
    }

    private static String part(String name, String text) {
        return text.isEmpty() ? "" : element(name, text);
    }

    private static String added(String namespace, String name, String text) {
        return text.isEmpty()
                ? ""
                : "<x:" + name + " xmlns:x=\"" + namespace + "\">" + Markup.escape(text) + "</x:" + name + ">";
    }

    private static String shape(Fix fix) {
        String gml = " xmlns:gml=\"http://www.opengis.net/gml\"";
        String centre = element("gml:pos", String.format(Locale.ROOT, "%.6f %.6f", fix.latitude(), fix.longitude()));
        if (fix.uncertaintyMeters() == null) {
            return "<gml:Point" + gml + WGS_84 + ">" + centre + "</gml:Point>";
        }
        // RFC 7459: with no confidence given, a reader would assume 95%.
        return "<gs:Circle xmlns:gs=\"http://www.opengis.net/pidflo/1.0\"" + gml + WGS_84 + ">" + centre
                + "<gs:radius uom=\"urn:ogc:def:uom:EPSG::9001\">" + (long) Math.ceil(fix.uncertaintyMeters())
                + "</gs:radius></gs:Circle><confidence xmlns=\"urn:ietf:params:xml:ns:geopriv:conf\">"
                + Objects.toString(fix.confidencePercent(), "unknown") + "</confidence>";
    }
}

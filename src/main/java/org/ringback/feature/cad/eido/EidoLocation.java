package org.ringback.feature.cad.eido;

import static java.util.stream.Collectors.joining;
import static org.ringback.feature.cad.eido.Markup.element;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Source;

/** A location as an EIDO carries it, which is as a PIDF-LO document (RFC 4119, 5139 and 5491). */
record EidoLocation(
        Civic civic, @Nullable Fix fix, @Nullable String method, String description) {
    private static final Pattern TYPED = Pattern.compile("(\\d+[A-Za-z]?) +([^,]+)(?:, *(.+))?");
    private static final Set<String> CANADA =
            Set.of("AB", "BC", "MB", "NB", "NL", "NS", "NT", "NU", "ON", "PE", "QC", "SK", "YT");
    private static final String WGS_84 = " srsName=\"urn:ogc:def:crs:EPSG::4326\"";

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

    private String address() {
        String state = civic.state();
        String country = state == null ? null : CANADA.contains(state.toUpperCase(Locale.ROOT)) ? "CA" : "US";
        return "<civicAddress xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr\">"
                + element("country", country)
                + element("A1", state)
                + element("A3", civic.community())
                + element("RD", civic.street())
                + element("HNO", civic.houseNumber())
                + element("LMK", civic.landmark())
                + element("LOC", civic.unit())
                + element("NAM", civic.occupant())
                + element("PCN", civic.postalCommunity())
                + "</civicAddress>";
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

package org.ringback.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.feature.imports.Batches;

/**
 * Years of calls in a region that grows with their number: five calls to a home, one in ten of them domestic. House
 * numbers and street names are drawn from the same pools at any size, so a larger region has more homes that look
 * alike.
 */
final class InventedCounty {
    private static final List<String> STARTS = List.of(
            ("AL AR ASH BAR BEL BIR BRA BRO CAL CAR CED CHA CLA COL CRE DAL DEL DUN EL FAIR FER FOX GAR GLA GRA HAL HAR HOL IR JAS "
                            + "KEN KIN LAN LAR LIN MAD MAP MER MON NOR OAK OR PAL PEM QUI RAN RED ROS SAN SHE STO SUM TAL THO UL VAN WAL WIL WIN YOR")
                    .split(" ", -1));
    private static final List<String> MIDDLES = List.of("", "", "A", "E", "I", "O", "ER", "EN", "ING", "EL");
    private static final List<String> ENDS = List.of(
            "TON WOOD FORD LEY BURY MONT DALE WICK SON FIELD BROOK STEAD MORE LAND WORTH DEN CROFT HAM RIDGE VIEW BY GATE WELL MAN ER IA"
                    .split(" ", -1));
    private static final List<String> TYPES = List.of("ST", "AVE", "RD", "DR", "LN", "CT");
    private static final List<String> TYPES_IN_FULL = List.of("Street", "Avenue", "Road", "Drive", "Lane", "Court");
    private static final List<String> CALLS = List.of(
            "DOMESTIC DISTURBANCE",
            "ALARM",
            "THEFT",
            "NOISE",
            "TRAFFIC STOP",
            "WELFARE CHECK",
            "PARKING",
            "BURGLARY",
            "TRESPASS",
            "SUSPICIOUS PERSON");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MM/dd/uuuu HH:mm:ss", Locale.ROOT);
    private static final int HOMES_A_STREET = 40;
    private static final long SPAN = Duration.ofDays(4 * 365).toSeconds();

    private final int incidents;
    private final LocalDateTime start = LocalDate.now(ZoneOffset.UTC)
            .minusYears(4)
            .minusMonths(1)
            .withDayOfMonth(1)
            .atStartOfDay();

    InventedCounty(int incidents) {
        this.incidents = incidents;
    }

    /** @param spelledOut its address as a person would type it */
    record Home(String address, String spelledOut, String town, PhoneNumber number, Point position, String name) {}

    static boolean isDomestic(int incident) {
        return incident % CALLS.size() == 0;
    }

    Home homeOf(int incident) {
        int home = new SplittableRandom(incident).nextInt(incidents / 5);
        SplittableRandom street = new SplittableRandom(-1L - home / HOMES_A_STREET);
        String name = word(street);
        int type = street.nextInt(TYPES.size());
        // Low numbers are the commonest.
        int house = 100 * (int) Math.pow(100, street.nextDouble()) + home % HOMES_A_STREET * 2 + street.nextInt(2);
        String town = word(new SplittableRandom(home / 20_000));
        SplittableRandom people = new SplittableRandom(Long.MAX_VALUE - home);
        return new Home(
                house + " " + name + " " + TYPES.get(type),
                house + " " + name.toLowerCase(Locale.ROOT) + " " + TYPES_IN_FULL.get(type) + ", " + town,
                town,
                new PhoneNumber((200 + home / 10_000) + "555"
                        + String.valueOf(10_000 + home % 10_000).substring(1)),
                new Point(38.00001 + Math.floorDiv(home, 1000) * 0.0004, -105.00001 + home % 1000 * 0.0004),
                word(people) + " " + word(people));
    }

    /** Two rows in three have a number, and one in three a name. */
    void export(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    "Incident No,Call Received,Final Type,Address,City,Latitude,Longitude,Caller Phone,Caller Name\n");
            for (int at = 0; at < incidents; at++) {
                Home home = homeOf(at);
                out.write(String.join(
                                ",",
                                "P" + (100_000_000 + at),
                                TIME.format(start.plusSeconds(SPAN * at / incidents)),
                                CALLS.get(at % CALLS.size()),
                                home.address(),
                                home.town(),
                                String.valueOf((float) home.position().latitude()),
                                String.valueOf((float) home.position().longitude()),
                                at % 3 == 0 ? "" : home.number().digits(),
                                at % 3 == 1 ? home.name() : "")
                        + "\n");
            }
        }
    }

    /** One row of that export, as an import stores it. */
    Batches.Row row(int at) {
        Home home = homeOf(at);
        HistoryQuery keys = new HistoryQuery(
                at % 3 == 0 ? List.of() : List.of(home.number()),
                List.of(home.address() + ", " + home.town()),
                List.of(home.position()));
        PriorIncident prior = new PriorIncident(
                new IncidentId("cad:P" + (100_000_000 + at)),
                PriorIncident.Kind.IMPORTED,
                isDomestic(at) ? PriorIncident.DOM : PriorIncident.OTHER,
                start.plusSeconds(SPAN * at / incidents).toInstant(ZoneOffset.UTC),
                null,
                keys,
                false,
                at % 3 == 1 ? List.of(new Party(home.name(), "Caller Name")) : List.of(),
                CALLS.get(at % CALLS.size()));
        return new Batches.Row(at + 1, prior, isDomestic(at));
    }

    private static String word(SplittableRandom random) {
        return Stream.of(STARTS, MIDDLES, ENDS)
                .map(parts -> parts.get(random.nextInt(parts.size())))
                .collect(joining());
    }
}

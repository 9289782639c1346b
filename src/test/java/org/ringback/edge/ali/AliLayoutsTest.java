package org.ringback.edge.ali;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.SourceRules;
import org.ringback.edge.Damage;
import org.ringback.lab.Folders;
import org.ringback.lab.Subscriber;

/** The other built-in layouts, on screens drawn here from each one's format, and a layout of a centre's own. */
class AliLayoutsTest {
    static final Map<String, String> SCREENS = Map.of(
            "30w",
                    Subscriber.mobile("7195110100", "7195550101", "WPH2", new Fix(38.912345, -104.712345, 31.0, null))
                            .withHouse("14")
                            .withStreet("N ELK ST")
                            .screen(),
            "lec",
                    "\r"
                            + rows(
                                    31,
                                    "\r",
                                    "",
                                    "719-555-0101  09:30:00 01152026",
                                    "LONE PEAK",
                                    "14             N           WPH2",
                                    "ELK",
                                    "          ST        LEC LONEP",
                                    "PINE HOLLOW                  CO",
                                    "W SECTOR",
                                    "                      ESN   118",
                                    "P#719-555-0101 ALT#719-511-0100",
                                    "X-104.712345 Y+038.912345 CF 90",
                                    "UNC     31 Z       ZUNC",
                                    "POLICE"),
            "ny32",
                    rows(
                            32,
                            "\r",
                            "719-555-0101  01/15/26  09:30:00",
                            "",
                            "LONE PEAK                   WPH2",
                            "      14         N ELK ST",
                            "",
                            "PINE HOLLOW                   CO",
                            "W SECTOR",
                            "LAT:+038.912345  LON:-104.712345",
                            "ELV:        COF:31      COP:90",
                            "MTN:719-511-0100       CPF:LONEP",
                            "ESN:118",
                            "POLICE"),
            "flat451",
                    " %12s%-19s%-32s%-16s%-35s%-24s%-28s%-3s%-15s%-10s%-32s%-20s%-12s%-18s%-14s%-18s%-14s%-129s"
                            .formatted(
                                    "",
                                    "ESN=118",
                                    "(719) 555-0101",
                                    "14",
                                    "N ELK ST",
                                    "UNIT=",
                                    "PINE HOLLOW",
                                    "CO",
                                    "(719) 511-0100",
                                    "WPH2",
                                    "LONE PEAK",
                                    "ALT#=",
                                    "TELCO=LONEP",
                                    "X=-104.712345",
                                    "CNF=90",
                                    "Y=+038.912345",
                                    "UNC=31",
                                    "Z="),
            "cbn40",
                    rows(
                            40,
                            "",
                            "719-511-0100   CBN 719-555-0101    LONEP",
                            "01/15/2026     09:30:00             WPH2",
                            "LONE PEAK                       ESN  118",
                            "14              N ELK ST",
                            "",
                            "Township:",
                            "PINE HOLLOW                           CO",
                            "Comments:",
                            "W SECTOR",
                            "Updated Position",
                            "X=-104.712345   90% sure caller",
                            "Y=+38.912345    within 31 meters",
                            "Z="));

    private static String rows(int width, String end, String... rows) {
        return Stream.of(rows)
                .map(row -> ("%-" + width + "s").formatted(row) + end)
                .collect(joining());
    }

    static Set<String> layouts() {
        return SCREENS.keySet();
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachLayoutFindsTheSameCaller(String layout) {
        LocationRecord record =
                AliScreen.read(SCREENS.get(layout), Settings.layout(layout)).record();
        assertThat(record.service()).isEqualTo(Service.WIRELESS_PHASE_2);
        assertThat(List.of(record.callbackNumber().digits(), record.pani().digits()))
                .containsExactly("7195550101", "7195110100");
        assertThat(record.civic()).isEqualTo(new Civic("14", "N ELK ST", null, "PINE HOLLOW", "CO"));
        assertThat(record.fix()).isEqualTo(new Fix(38.912345, -104.712345, 31.0, layout.equals("30w") ? null : 90));
        assertThat(record.problems()).isEmpty();
    }

    @Test
    void g1_eachLayoutFindsTheAgenciesAtTheScreensFoot() {
        String shortForm =
                String.join("\r", List.of(SCREENS.get("30w").split("\r")).subList(0, 8)) + "\r";
        List<List<String>> screens = List.of(
                List.of("30w", shortForm + rows(32, "", "POLICE", "FIRE", "EMS") + "\r"),
                List.of("lec", SCREENS.get("lec") + rows(31, "\r", "FIRE                   555-0191", "EMS")),
                List.of("ny32", SCREENS.get("ny32") + rows(32, "\r", "FIRE", "EMS")),
                List.of("flat451", SCREENS.get("flat451").substring(0, 355) + rows(32, "", "POLICE", "FIRE", "EMS")),
                List.of("cbn40", SCREENS.get("cbn40") + rows(40, "", "", "LAW: POLICE", "FIR: FIRE", "EMS: EMS")));
        assertThat(screens)
                .allSatisfy(each -> assertThat(AliScreen.read(each.get(1), Settings.layout(each.get(0)))
                                .record()
                                .agencies())
                        .isEqualTo(new Agencies(null, "POLICE", "FIRE", "EMS")));
        assertThat(AliScreen.read(SCREENS.get("30w"), Settings.layout("30w"))
                        .record()
                        .agencies())
                .isEqualTo(
                        new Agencies("PINE HOLLOW 911", "PINE HOLLOW POLICE", "PINE HOLLOW FIRE", "PINE HOLLOW EMS"));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aScreenInAnotherLayoutGivesNoPlace(String layout) {
        SCREENS.forEach((other, screen) -> assertThat(
                        AliScreen.read(screen, Settings.layout(layout)).record().hasPlace())
                .as(other)
                .isEqualTo(other.equals(layout)));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void cutJoinedAndScrambledScreensNeverThrowNorGiveAnImpossibleFix(String name) {
        AliLayout layout = Settings.layout(name);
        Random random = new Random(3);
        for (int round = 0; round < 1000; round++) {
            Fix fix = AliScreen.read(Damage.to(SCREENS.get(name), random), layout)
                    .record()
                    .fix();
            assertThat(fix == null || (Math.abs(fix.latitude()) <= 90 && Math.abs(fix.longitude()) <= 180))
                    .isTrue();
        }
    }

    @Test
    void coordinatesThatAreMarkedAsATowersOrLackTheirPointAreNotTheCallers() {
        Stream.of(
                        SCREENS.get("cbn40").replace("caller", "tower "),
                        SCREENS.get("cbn40").replace("38.912345", "38912345 "))
                .map(screen -> AliScreen.read(screen, Settings.layout("cbn40")).record())
                .forEach(record -> assertThat(
                                SourceRules.identify(null, LineInfo.NOTHING, record, Story.DEFAULTS.numbers())
                                        .ownPosition())
                        .isEmpty());
    }

    @Test
    void theLayoutInTheDocsWorksAsAFile(@TempDir Path folder) {
        String[] blocks = Folders.read(Path.of("docs/phone-engineers/ali.md")).split("```\\w*\n");
        AliLayout layout = Settings.layout(
                Folders.write(folder.resolve("ours.yaml"), blocks[3]).toString());
        assertThat(AliScreen.read(blocks[1], layout).record().civic().oneLine())
                .contains("14 N ELK ST, PINE HOLLOW, CO");
        assertThatThrownBy(() -> Settings.layout(
                        Folders.write(folder.resolve("ours.yaml"), blocks[3].replace("street:", "road:"))
                                .toString()))
                .hasMessageContaining("ours.yaml: fields.road: expected one of topNumber");
    }
}

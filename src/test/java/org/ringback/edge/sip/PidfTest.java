package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.lab.Folders;
import org.ringback.lab.phone.InviteContent;

class PidfTest {
    private static final String HERE = "<gml:pos>40 -105</gml:pos>";

    private static LocationRecord read(String document) throws Unreadable {
        return Evidence.ofLocation(document.getBytes(UTF_8));
    }

    private static LocationRecord place(String location) throws Unreadable {
        return read(InviteContent.pidf(location, "GPS"));
    }

    // At 40° north, a degree is 111,035 m northward and 85,394 m eastward.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Point | HERE | 40 | -105 |
            Point | <gml:coordinates>40:30:00N 105:15:00W</gml:coordinates> | 40.5 | -105.25 |
            Circle | HERE<radius uom="urn:ogc:def:uom:EPSG::9002">100</radius> | 40 | -105 | 30.48
            Sphere | <gml:pos>40 -105 1600</gml:pos><radius>25</radius> | 40 | -105 | 25
            Ellipse | HERE<semiMinorAxis>20</semiMinorAxis><semiMajorAxis>70</semiMajorAxis> | 40 | -105 | 70
            Ellipsoid | HERE<semiMajorAxis>9</semiMajorAxis><verticalAxis>30</verticalAxis> | 40 | -105 | 9
            Polygon | <posList>40 -105 40 -104.999 40 -104.997 40.003 -105 40 -105</posList> | 40.001 | -104.999 | 237.9
            Prism | <posList>40 -105 9 40 -104.997 9 40.003 -105 9 40 -105 9</posList> | 40.001 | -104.999 | 237.9
            ArcBand | HERE<innerRadius>0</innerRadius><outerRadius>1000</outerRadius><startAngle>0</startAngle>\
            <openingAngle>180</openingAngle> | 40 | -104.99503 | 1086.3
            """)
    void everyShapeBecomesTheCircleThatCoversIt(
            String shape, String inside, double latitude, double longitude, Double meters) throws Unreadable {
        Fix fix = place("<gs:" + shape + ">" + inside.replace("HERE", HERE) + "</gs:" + shape + ">")
                .fix();
        assertThat(fix.latitude()).isCloseTo(latitude, within(0.00001));
        assertThat(fix.longitude()).isCloseTo(longitude, within(0.00001));
        assertThat(requireNonNullElse(fix.uncertaintyMeters(), -1.0))
                .isCloseTo(requireNonNullElse(meters, -1.0), within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"'', 95", "<confidence>67</confidence>, 67", "<confidence>unknown</confidence>,"})
    void confidenceIsAsGivenOr95(String element, Integer percent) throws Unreadable {
        assertThat(place("<Circle>" + HERE + "<radius>5</radius></Circle>" + element)
                        .fix()
                        .confidencePercent())
                .isEqualTo(percent);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<Point><pos>0 0</pos></Point>",
                "<Point><pos>-105 40</pos></Point>",
                "<Point><pos>40</pos></Point>",
                "<Point><pos>NaN 1e999</pos></Point>",
                "<Point/>",
                "<Point srsName='urn:ogc:def:crs:EPSG::27700'><pos>40 -105</pos></Point>",
                "<ArcBand><pos>40 -105</pos></ArcBand>",
                "<Polygon><posList>40 -105 40 -105 40 -105</posList></Polygon>"
            })
    void aShapeThatMakesNoSenseIsNoLocationAndTheRecordSaysSo(String shape) throws Unreadable {
        assertThat(place(shape).fix()).isNull();
        assertThat(place(shape).problems()).singleElement().asString().startsWith("The position could not be read");
    }

    /** The time limit only ends a hang: a pattern that backtracks takes minutes over these. */
    @ParameterizedTest
    @ValueSource(strings = {"<radius>RUN!</radius>", "<radius uom='RUN'>5</radius>"})
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aVeryLongNumberOrUnitCostsOnlyTheRadius(String radius) throws Unreadable {
        Fix fix = place("<Circle>" + HERE + radius.replace("RUN", "4".repeat(250_000)) + "</Circle>")
                .fix();

        assertThat(fix.latitude()).isEqualTo(40);
        assertThat(fix.uncertaintyMeters()).isNull();
    }

    @Test
    void aCivicAddressIsPutOnOneLine() throws Unreadable {
        String civic =
                "<civicAddress><STS>St</STS><A1>CO</A1><A3>Pine Hollow</A3><PRD>N</PRD><RD> Elk </RD><HNO>14</HNO><HNS>1/2</HNS><FLR>2</FLR><UNIT>B</UNIT></civicAddress>";
        assertThat(place(civic).civic().oneLine()).contains("14 1/2 N Elk St, FL 2, UNIT B, Pine Hollow, CO");
    }

    @Test
    void theDevicesPlaceComesBeforeThePersonsAndATowersAddressDoesNotBorrowItsMethod() throws Unreadable {
        String person =
                "<person><geopriv><location-info><Point><pos>1 1</pos></Point></location-info></geopriv></person>";
        String tower =
                "<geopriv><location-info><civicAddress><RD>Mast Rd</RD></civicAddress></location-info><method>Cell</method></geopriv>";
        LocationRecord record = read(InviteContent.circle(40, -105, 5, "GPS")
                .replace("<dm:device id=\"handset\">", person + "<dm:device>" + tower));
        assertThat(record.fix().latitude()).isEqualTo(40);
        assertThat(record.civic()).isEqualTo(Civic.NONE);
    }

    @Test
    void aDeviceWithOnlyAStateGivesWayAndAHeldAnswersTwoTuplesAreOnePlace() throws Unreadable {
        String holder = "<%1$s><geopriv><location-info>%2$s</location-info><method>Wiremap</method></geopriv></%1$s>";
        String point = holder.formatted("tuple", "<Point>" + HERE + "</Point>");
        assertThat(read("<presence>" + holder.formatted("device", "<civicAddress><A1>CO</A1></civicAddress>") + point
                                + "</presence>")
                        .fix())
                .isNotNull();
        LocationRecord both = read("<locationResponse><presence>" + point
                + holder.formatted("tuple", "<civicAddress><RD>Elk</RD></civicAddress>")
                + "</presence></locationResponse>");
        assertThat(List.of(both.fix().latitude(), both.civic().street())).containsExactly(40.0, "Elk");
    }

    @Test
    void aDtdAnOversizedOrAnOverdeepDocumentIsRefused(@TempDir Path folder) {
        String entity = "<!DOCTYPE presence [<!ENTITY x SYSTEM '"
                + Folders.write(folder.resolve("x"), "x").toUri() + "'>]><presence>&x;</presence>";
        assertThatThrownBy(() -> read(entity)).hasMessageContaining("DTD");
        assertThatThrownBy(() -> place(" ".repeat(Xml.LARGEST))).hasMessageContaining("over 256 KB");
        assertThatThrownBy(() -> place("<a>".repeat(100) + "</a>".repeat(100))).hasMessageContaining("nested");
        assertThatThrownBy(() -> read("<html/>")).hasMessageContaining("neither PIDF-LO");
    }

    @ParameterizedTest
    @CsvSource({
        "GPS, GPS, true, Elk",
        "Derived, Manual, true, Elk",
        "GPS, Cell, true,",
        "Cell, Wiremap, false, Elk",
        "Default, Manual, false, Elk"
    })
    void twoTuplesAreOnePlaceUnlessOneMayBeATowers(String ofShape, String ofAddress, boolean hasFix, String street)
            throws Unreadable {
        String tuple = "<tuple><geopriv><location-info>%s</location-info><method>%s</method></geopriv></tuple>";
        String shape = tuple.formatted("<Point>" + HERE + "</Point>", ofShape);
        String address = tuple.formatted("<civicAddress><RD>Elk</RD></civicAddress>", ofAddress);

        for (String both : List.of(shape + address, address + shape)) {
            LocationRecord record = read("<presence>" + both + "</presence>");
            assertThat(record.fix() != null).isEqualTo(hasFix);
            assertThat(record.civic().street()).isEqualTo(street);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <Point><pos>40 -105 1901.5</pos></Point> | 1901.5
            <Point><pos>40 -105</pos></Point> |
            <Point><pos>40 -105 high</pos></Point> |
            <Prism><posList>40 -105 9 40 -104.9 9 40.1 -105 9 40 -105 9</posList><height>4</height></Prism> | 11
            """)
    void theHeightIsThatOfTheShapesCentre(String shape, Double meters) throws Unreadable {
        assertThat(place(shape).fix().altitudeMeters()).isEqualTo(meters);
    }
}

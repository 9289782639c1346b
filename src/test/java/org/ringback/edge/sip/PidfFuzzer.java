package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;
import org.ringback.fuzz.Fuzzer;

/** A PIDF-LO document, with the additional data that it may carry. */
public final class PidfFuzzer implements Fuzzer {
    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "<Point><coordinates>40:30:00N 105:15:00W</coordinates></Point>",
                        "<Circle srsName='EPSG::4326'><pos>40 -105</pos><radius uom='EPSG::9002'>9</radius></Circle>"
                                + "<confidence>67</confidence>",
                        "<Prism><exterior><posList>40 -105 9 40 -104.9 9 40.1 -105 9</posList></exterior>"
                                + "<height>3</height></Prism>",
                        "<ArcBand><pos>40 -105</pos><innerRadius>0</innerRadius><outerRadius>99</outerRadius>"
                                + "<startAngle>0</startAngle><openingAngle>90</openingAngle></ArcBand>",
                        "<civicAddress><A1>CO</A1><A3>Pine Hollow</A3><RD>Elk</RD><HNO>14</HNO><HNS>1/2</HNS>"
                                + "<FLR>2</FLR></civicAddress>",
                        "<provided-by><EmergencyCallData.ServiceInfo><ServiceType>wireless</ServiceType>"
                                + "</EmergencyCallData.ServiceInfo><EmergencyCallData.Comment><Comment>Hi</Comment>"
                                + "</EmergencyCallData.Comment><AutomatedCrashNotification/></provided-by>")
                .map(place -> "<presence><tuple><geopriv><location-info>" + place
                        + "</location-info><method>GPS</method></geopriv></tuple></presence>")
                .map(document -> document.getBytes(UTF_8))
                .toList();
    }

    @Override
    public void read(byte[] input) {
        try {
            Evidence.ofLocation(input);
        } catch (Unreadable refused) {
            // As it should be, for what is not PIDF-LO.
        }
    }
}

package org.ringback.lab.phone;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.ringback.engine.Endpoint;

/**
 * What a scripted INVITE says, beyond its audio.
 *
 * @param headers whole lines
 * @param parts the body's other parts, each with its headers
 */
public record InviteContent(String target, List<String> headers, List<String> parts) {
    private static final String BOUNDARY = "pine+hollow(1)";

    static InviteContent plain(Endpoint to) {
        return new InviteContent("sip:911@" + to, List.of(), List.of());
    }

    /** @param serviceType an RFC 7852 service type, such as wireless or POTS */
    public static InviteContent ng911(String serviceType) {
        String info =
                "<EmergencyCallData.ServiceInfo xmlns=\"urn:ietf:params:xml:ns:EmergencyCallData:ServiceInfo\"><ServiceType>"
                        + serviceType + "</ServiceType></EmergencyCallData.ServiceInfo>";
        return new InviteContent("urn:service:sos", List.of(), List.of())
                .header("Call-Info: <cid:service@lab.invalid>;purpose=EmergencyCallData.ServiceInfo")
                .part("application/EmergencyCallData.ServiceInfo+xml", "service@lab.invalid", info);
    }

    /** A PIDF-LO document. */
    public static String pidf(String location, String method) {
        return """
                <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
                    xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:caller@lab.invalid">
                  <dm:device id="handset">
                    <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10">
                      <location-info>%s</location-info>
                      <usage-rules/>
                      <method>%s</method>
                    </geopriv>
                  </dm:device>
                </presence>""".formatted(location, method);
    }

    public static String circle(double latitude, double longitude, int meters, String method) {
        return pidf(
                "<gs:Circle srsName=\"urn:ogc:def:crs:EPSG::4326\"><gml:pos>" + latitude + " " + longitude
                        + "</gml:pos><gs:radius uom=\"urn:ogc:def:uom:EPSG::9001\">" + meters
                        + "</gs:radius></gs:Circle>",
                method);
    }

    /** With this PIDF-LO document, by value. */
    public InviteContent at(String pidf) {
        return header("Geolocation: <cid:place@lab.invalid>").part("application/pidf+xml", "place@lab.invalid", pidf);
    }

    public InviteContent to(String uri) {
        return new InviteContent(uri, headers, parts);
    }

    public InviteContent header(String line) {
        return new InviteContent(
                target, Stream.concat(headers.stream(), Stream.of(line)).toList(), parts);
    }

    public String contentType() {
        return parts.isEmpty() ? "application/sdp" : "multipart/mixed;boundary=\"" + BOUNDARY + "\"";
    }

    public String body(String sdp) {
        return parts.isEmpty()
                ? sdp
                : Stream.concat(parts.stream(), Stream.of("Content-Type: application/sdp\r\n\r\n" + sdp))
                        .map(part -> "--" + BOUNDARY + "\r\n" + part + "\r\n")
                        .collect(joining("", "", "--" + BOUNDARY + "--\r\n"));
    }

    /** Asterisk would refuse the call over a part that is marked as required. */
    private InviteContent part(String type, String id, String text) {
        String part = "Content-Type: " + type + "\r\nContent-ID: <" + id
                + ">\r\nContent-Disposition: by-reference;handling=required\r\n\r\n" + text;
        return new InviteContent(
                target, headers, Stream.concat(parts.stream(), Stream.of(part)).toList());
    }
}

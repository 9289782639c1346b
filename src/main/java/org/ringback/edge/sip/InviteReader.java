package org.ringback.edge.sip;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferNotice;

/** Reads an INVITE from its own bytes. It never fails, and never fetches: what it cannot read, the record says. */
public final class InviteReader {
    private static final int MOST_REFERENCES = 8;
    private static final int LONGEST_URI = 2000;
    private static final Pattern SERVICE = Pattern.compile("(?i)urn:service:[a-z0-9.:-]{1,100}");
    private static final Pattern TEST = Pattern.compile("(?i)urn:service:test[.:]sos([.:].*)?");
    private static final Pattern USER = Pattern.compile("(?i)tel:([^;>]+)|sips?:([^@;>]+)[^@>]*@");
    private static final Pattern LINE_INFO =
            Pattern.compile("(?i);(?:(?:isup-|ss7-)?oli=\"?(\\d{1,2})\\b|cpc=(payphone|prison))");

    private InviteReader() {}

    public static Invite read(byte[] bytes) {
        Part message = Part.of(bytes);
        List<String> geolocation =
                message.listed("Geolocation").stream().map(InviteReader::uri).toList();
        List<String> references = geolocation.stream()
                .filter(uri -> !isContentId(uri))
                .limit(MOST_REFERENCES)
                .toList();
        Optional<String> service = service(message.lines().stream().findFirst().orElse(""), message.header("To"));
        LocationRecord caller = caller(message);
        Evidence evidence = new Evidence(
                isCrash(message, service.orElse("")) ? caller.withLineInfo(LineInfo.VEHICLE_CRASH) : caller);
        readParts(message, geolocation, evidence);
        if (!evidence.record().hasPlace()
                && references.isEmpty()
                && evidence.record().problems().isEmpty()
                && !geolocation.isEmpty()) {
            evidence.problem("The call names a location, but none came with it.");
        }
        Stream<String> data = message.listed("Call-Info").stream()
                .filter(
                        info -> info.matches(
                                "(?is).*purpose\\s*=\\s*\"?EmergencyCallData\\.(Service|Provider|Subscriber|Device|Comment|VEDS).*"))
                .map(InviteReader::uri);
        return new Invite(
                evidence.record(),
                service.orElse(null),
                identifier(message, "callid"),
                identifier(message, "incidentid"),
                references,
                Stream.concat(data, evidence.dataUris().stream())
                        .filter(uri -> !isContentId(uri))
                        .distinct()
                        .limit(MOST_REFERENCES)
                        .toList());
    }

    /** The number that a switch would give as the caller's. It reads no body. */
    public static Optional<PhoneNumber> ani(String headers) {
        LocationRecord caller = caller(Part.of(headers));
        return Optional.ofNullable(caller.pani() != null ? caller.pani() : caller.callbackNumber());
    }

    static Optional<TransferNotice> transfer(byte[] bytes) {
        Part message = Part.of(bytes);
        return TransferNotice.of(
                message.header("Ringback-Transfer"),
                String.join(",", message.headers("Call-Info")),
                String.join(",", message.headers("Geolocation")));
    }

    /** In the Request-URI, or only in To where a proxy has rewritten that. */
    static Optional<String> service(String requestUri, String to) {
        return SERVICE.matcher(requestUri + " " + to).results().findFirst().map(found -> found.group());
    }

    /** @param addresses a Request-URI, a To header, or both */
    public static boolean isTestCall(String addresses) {
        return service(addresses, "").filter(InviteReader::isTest).isPresent();
    }

    static boolean isTest(String service) {
        return TEST.matcher(service).matches();
    }

    /** RFC 8148. An occupant who presses the vehicle's button sends the same data, and there may be no crash. */
    private static boolean isCrash(Part message, String service) {
        String name = service.toLowerCase(Locale.ROOT);
        boolean data = message.leaves().stream().anyMatch(part -> part.isOfType("emergencycalldata.veds"))
                || message.headers("Call-Info").stream()
                        .anyMatch(info -> info.toLowerCase(Locale.ROOT).contains("emergencycalldata.veds"));
        return name.endsWith("ecall.automatic") || (data && !name.endsWith("ecall.manual"));
    }

    /** P-Asserted-Identity comes before From, which the caller's phone sets. */
    private static LocationRecord caller(Part message) {
        List<String> identities = Stream.concat(
                        message.listed("P-Asserted-Identity").stream(), Stream.of(message.header("From")))
                .toList();
        List<PhoneNumber> numbers = identities.stream()
                .flatMap(identity -> number(identity).stream())
                .toList();
        Stream<PhoneNumber> keys = Stream.concat(numbers.stream(), number(message.header("P-Charge-Info")).stream());
        LineInfo info = LINE_INFO
                .matcher(String.join(" ", identities))
                .results()
                .map(found -> found.group(1) != null
                        ? LineInfo.ofDigits(found.group(1))
                        : LineInfo.valueOf(found.group(2).toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElse(LineInfo.NOTHING);
        return LocationRecord.NONE
                .withCallbackNumber(numbers.stream()
                        .filter(number -> !number.isRoutingKey())
                        .findFirst()
                        .orElse(null))
                .withPani(keys.filter(PhoneNumber::isRoutingKey).findFirst().orElse(null))
                .withLineInfo(info);
    }

    static Optional<PhoneNumber> number(String identity) {
        Matcher user = USER.matcher(uri(identity.replaceAll("\"[^\"]*\"", "")));
        return user.lookingAt()
                ? PhoneNumber.parse(unescaped(requireNonNullElse(user.group(1), user.group(2))))
                : Optional.empty();
    }

    /** The parts that Geolocation names come first. Senders get those names wrong, so any other PIDF-LO follows. */
    private static void readParts(Part message, List<String> geolocation, Evidence evidence) {
        List<String> named = geolocation.stream()
                .filter(InviteReader::isContentId)
                .map(uri -> unescaped(uri.substring(4)))
                .toList();
        Function<Part, Integer> rank =
                part -> Math.floorMod(named.indexOf(uri(part.header("Content-ID"))), named.size() + 1);
        for (Part part :
                message.leaves().stream().sorted(Comparator.comparing(rank)).toList()) {
            boolean location = part.isOfType("pidf") || rank.apply(part) < named.size();
            try {
                if (location) {
                    evidence.location(Xml.parse(part.bytes()));
                } else if (part.isOfType("emergencycalldata") && part.isOfType("xml")) {
                    evidence.data(Xml.parse(part.bytes()));
                } else if (part.isOfType("multipart/")) {
                    evidence.problem("The call's body could not be split into its parts.");
                }
            } catch (Unreadable fault) {
                evidence.problem((location ? "The location" : "Some additional data") + " could not be read: "
                        + fault.getMessage() + ".");
            }
        }
    }

    /** By the URN's prefix, which all three spellings of the purpose share. */
    private static @Nullable String identifier(Part message, String kind) {
        return message.listed("Call-Info").stream()
                .map(InviteReader::uri)
                .filter(uri -> uri.matches("(?i)urn:(emergency|nena):uid:" + kind + ":.+"))
                .findFirst()
                .orElse(null);
    }

    /** What stands in angle brackets, or, where a sender left those out, before the parameters. */
    private static String uri(String value) {
        int open = value.indexOf('<');
        String uri =
                (open < 0 ? value.split(";", -1)[0] : value.substring(open + 1).split(">", -1)[0]).strip();
        return uri.substring(0, Math.min(uri.length(), LONGEST_URI));
    }

    private static boolean isContentId(String uri) {
        return uri.regionMatches(true, 0, "cid:", 0, 4);
    }

    private static String unescaped(String text) {
        return Pattern.compile("%(\\p{XDigit}{2})")
                .matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}

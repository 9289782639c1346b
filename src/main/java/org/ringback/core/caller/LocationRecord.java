package org.ringback.core.caller;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the network says of a caller, before any rule has weighed it.
 *
 * @param problems what could not be read, in sentences for the screen
 */
@RecordBuilder
public record LocationRecord(
        Service service,
        @Nullable String classOfService,
        @Nullable PhoneNumber callbackNumber,
        @Nullable PhoneNumber pani,
        @Nullable String name,
        Civic civic,
        @Nullable Fix fix,
        @Nullable String method,
        LineInfo lineInfo,
        @Nullable String esn,
        @Nullable String carrier,
        @Nullable String comment,
        List<String> problems,
        @Nullable Agencies agencies)
        implements LocationRecordBuilder.With {
    public static final LocationRecord NONE = LocationRecordBuilder.builder()
            .service(Service.UNKNOWN)
            .civic(Civic.NONE)
            .lineInfo(LineInfo.NOTHING)
            .problems(List.of())
            .build();

    /** A server may send a new comment at each rebid. */
    private static final int LONGEST_COMMENT = 2000;

    /** One that names no agencies. */
    public LocationRecord(
            Service service,
            @Nullable String classOfService,
            @Nullable PhoneNumber callbackNumber,
            @Nullable PhoneNumber pani,
            @Nullable String name,
            Civic civic,
            @Nullable Fix fix,
            @Nullable String method,
            LineInfo lineInfo,
            @Nullable String esn,
            @Nullable String carrier,
            @Nullable String comment,
            List<String> problems) {
        this(
                service,
                classOfService,
                callbackNumber,
                pani,
                name,
                civic,
                fix,
                method,
                lineInfo,
                esn,
                carrier,
                comment,
                problems,
                null);
    }

    public boolean hasPlace() {
        return fix != null || civic.namesPlace();
    }

    /** S7: its place is only the network's stand-in. */
    public boolean hasDefaultPlace() {
        return hasPlace() && Method.of(method) == Method.DEFAULT;
    }

    /** Whether it has a place that was found for this call, if only a tower. */
    public boolean isLocated() {
        return hasPlace() && !hasDefaultPlace();
    }

    /** The same caller at another record's place. A phase that ALI gave was for the old one. */
    public LocationRecord movedTo(LocationRecord place) {
        return withCivic(place.civic)
                .withFix(place.fix)
                .withMethod(place.method)
                .withService(service.wirelessPhase() != null ? Service.WIRELESS : service);
    }

    /** ALI's record, with what only the call's own signalling said. */
    public LocationRecord over(LocationRecord signalled) {
        boolean hasNumber = callbackNumber != null && !callbackNumber.isRoutingKey();
        return withCallbackNumber(hasNumber ? callbackNumber : signalled.callbackNumber)
                .withLineInfo(signalled.lineInfo)
                .filledFrom(signalled);
    }

    /** With what another record adds about the line. Its place and numbers are not taken. */
    public LocationRecord filledFrom(LocationRecord data) {
        boolean typed = service != Service.UNKNOWN;
        return withService(typed ? service : data.service)
                .withClassOfService(typed || data.classOfService == null ? classOfService : data.classOfService)
                .withName(name == null ? data.name : name)
                .withCarrier(carrier == null ? data.carrier : carrier)
                .withComment(commentWith(data.comment))
                .withProblems(Stream.concat(data.problems.stream(), problems.stream())
                        .distinct()
                        .toList());
    }

    /** Its comment and another, with nothing said twice. */
    public @Nullable String commentWith(@Nullable String more) {
        if (comment == null || more == null) {
            return comment == null ? more : comment;
        }
        String both = comment.contains(more) ? comment : more.contains(comment) ? more : comment + " " + more;
        return both.substring(0, Math.min(both.length(), LONGEST_COMMENT));
    }
}

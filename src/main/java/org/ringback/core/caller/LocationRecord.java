package org.ringback.core.caller;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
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
        @Nullable String esn,
        @Nullable String carrier,
        @Nullable String comment,
        List<String> problems)
        implements LocationRecordBuilder.With {
    public static final LocationRecord NONE = LocationRecordBuilder.builder()
            .service(Service.UNKNOWN)
            .civic(Civic.NONE)
            .problems(List.of())
            .build();
}

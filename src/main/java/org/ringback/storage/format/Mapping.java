package org.ringback.storage.format;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Small helpers for turning the rules' records into stored ones, and back. */
final class Mapping {
    private Mapping() {}

    static <A, B> @Nullable B ifPresent(@Nullable A value, Function<A, B> convert) {
        return value == null ? null : convert.apply(value);
    }

    /** A list that an earlier format lacked is empty. */
    static <A, B> List<B> listOf(@Nullable List<A> values, Function<A, B> convert) {
        return values == null || values.isEmpty()
                ? List.of()
                : values.stream().map(convert).toList();
    }

    static <A, B> Set<B> setOf(Set<A> values, Function<A, B> convert) {
        return values.isEmpty() ? Set.of() : values.stream().map(convert).collect(Collectors.toUnmodifiableSet());
    }
}

package org.ringback.core.address;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time limit only ends a hang: without their bounds, these comparisons take minutes. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongAddressTest {
    private static Address parsed(String line) {
        return Address.parse(line).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"½", "B C ", "t un", "5TH AVEE "})
    void aStreetThatRunsOnIsStillItsFirstWords(String piece) {
        Address address = parsed("14 Elk St " + piece.repeat(400));

        assertThat(address.street()).hasSize(12).startsWith("ELK", "ST");
        assertThat(address.likenessTo(address)).isEqualTo(Likeness.SAME);
        assertThat(address.cautiousLikenessTo(parsed("14 Elk St"))).isNotEqualTo(Likeness.DIFFERENT);
    }

    @Test
    void proseBeforeAnIntersectionIsNoStreet() {
        String line = "she says he was here again and then went off in the truck to Elk St / Fir Ave";

        assertThat(Address.parse(line)).isEmpty();
        assertThat(Address.within(line)).anyMatch(it -> it.likenessTo(parsed("Fir Ave & Elk St")) == Likeness.SAME);
    }

    @Test
    void aLongWordIsToldFromAnAbbreviation() {
        assertThat(parsed("14 Elk St, " + "a".repeat(25) + "bcd").likenessTo(parsed("14 Elk St, " + "a".repeat(70))))
                .isEqualTo(Likeness.DIFFERENT);
    }

    @Test
    void aLineOfManyRemarksNamesNoTownAndSoMatchesInAny() {
        String remarks = IntStream.range(0, 26)
                .mapToObj(at -> ", qu" + (char) ('a' + at) + "x")
                .collect(joining());

        assertThat(parsed("14 Elk St" + remarks).likenessTo(parsed("14 Elk St, Avon")))
                .isEqualTo(Likeness.SAME);
    }
}

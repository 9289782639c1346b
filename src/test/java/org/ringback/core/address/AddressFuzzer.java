package org.ringback.core.address;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;
import org.ringback.fuzz.Fuzzer;

/** A line of text: parsed, searched for places, indexed and compared. */
public final class AddressFuzzer implements Fuzzer {
    private final Address known =
            Address.parse("14 N ELK ST APT 2, PINE HOLLOW, CO").orElseThrow();

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "14 1/2 N Elk St Apt #2B, Pine Hollow, CO 80999",
                        "1200 BLK OF W 5TH AVE",
                        "12XX County Road 17, rear, 2nd floor",
                        "N ELK ST / E SAINT VRAIN BLVD",
                        "she is at twenty-one Elk Street unit no 4 by the corner of Elk and First",
                        "N64W23760 Hwy 24-26, lot 7; 100-104 O'Neil Rd")
                .map(line -> line.getBytes(UTF_8))
                .toList();
    }

    @Override
    public void read(byte[] input) {
        String text = new String(input, UTF_8);
        // A comparison ends early where all agrees, so each is also compared with a twin whose words differ.
        List<Address> twins = Address.within(text.replace('A', 'B').replace('o', 'u'));
        Stream.concat(Address.parse(text).stream(), Address.within(text).stream())
                .forEach(address -> {
                    Stream.of(address.filedUnder(), address.soughtUnder(), address.streetNames())
                            .forEach(Stream::toList);
                    address.likenessTo(known);
                    known.cautiousLikenessTo(address);
                    address.likenessTo(address);
                    twins.stream().limit(1).forEach(address::cautiousLikenessTo);
                });
    }

    /** One input is dozens of comparisons, and Jazzer's tracing multiplies the short-lived strings of each. */
    @Override
    public long mostAllocated() {
        return 2L << 30;
    }

    /** A spreadsheet's longest cell. */
    @Override
    public int longest() {
        return 32_767;
    }
}

package org.ringback.feature.imports;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import org.ringback.core.Story;
import org.ringback.engine.Failure;
import org.ringback.fuzz.Fuzzer;
import org.ringback.fuzz.Fuzzing;

/** An export as text, through a whole dry run. */
public final class DelimitedFuzzer implements Fuzzer {
    @Override
    public List<byte[]> seeds() {
        return List.of(
                """
                Incident,Date,Type,Address,Phone,Notes
                26-1,2026-01-15 09:30,DOMESTIC,"14 N Elk St, Apt 2",719-555-0101,"two
                lines, ""quoted\"""
                26-2,1/16/2026 9:30 PM,THEFT,ELK ST / 1ST AVE,7.2E+09,NULL
                """.getBytes(UTF_8),
                """
                Report

                Order No;Issued;Expires;Respondent;House;Street;Lat;Lon
                ="007";15.01.2026;46400;Pat Doe;14;Elk St;38,91;-104,71
                """.getBytes(UTF_8),
                "26-1\tJan 15, 2026\tVOP\t1200 BLK ELK ST\r\n".getBytes(UTF_16));
    }

    @Override
    public void read(byte[] input) {
        try {
            ImportFile export =
                    new ImportFile(Fuzzing.file(input), Story.DEFAULTS, Instant.parse("2026-06-01T00:00:00Z"));
            export.survey(export.suggest(null), reject -> {}, rows -> {});
        } catch (Failure refused) {
            // As it should be, for what is no export.
        }
    }

    @Override
    public int longest() {
        return 30_000;
    }
}

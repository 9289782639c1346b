package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every figure, code and phrase that the rules use. {@code policy.yaml} explains each and holds its default. */
public record Policy(
        ZoneId timeZone,
        Agency agency,
        Answering answering,
        List<DirectoryEntry> directory,
        Outcomes outcomes,
        Numbers numbers,
        Rebids rebids,
        Incidents incidents,
        Callbacks callbacks,
        Alerts alerts,
        Tty tty,
        Texting texts,
        Domestic history,
        HazardSettings hazards,
        SceneSettings scenes,
        Pretrial pretrial,
        Cards cards,
        Reporting reports,
        Prompts prompts) {

    public Policy {
        require(
                directory.stream()
                                .map(entry -> entry.name().toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        == directory.size(),
                "directory",
                "entries that each have a name of their own");
    }

    /** The centre's list: the codes that protect, those that the rules give, and the rest. */
    public List<String> allTypeCodes() {
        return Stream.of(
                        history.typeCodes(),
                        List.of(incidents.typeCode(), incidents.payphoneTypeCode(), incidents.medicalTypeCode()),
                        incidents.otherTypeCodes(),
                        hazards.typeCodes())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The centre, as a carrier knows it. */
    public record Agency(@Nullable String name, @Nullable String phone) {}

    /** O1 to O4. */
    public record Outcomes(Duration assumeContactAfter, Duration openLineAfter, Duration interruptedUnder) {
        public Outcomes {
            requirePositive(assumeContactAfter, "assumeContactAfter");
            requirePositive(openLineAfter, "openLineAfter");
        }
    }

    /** S1 and S6. */
    public record Numbers(
            List<String> regions,
            boolean tollFree,
            List<String> alsoAllow,
            List<String> elevatorWords,
            List<Line> lines,
            int ownFixUnderMeters) {
        public Numbers {
            require(ownFixUnderMeters >= 0, "ownFixUnderMeters", "0 or more");
            require(regions.stream().allMatch(region -> region.matches("[A-Z]{2}")), "regions", "codes such as US");
            require(
                    alsoAllow.stream().allMatch(prefix -> prefix.matches("\\+?\\d+")),
                    "alsoAllow",
                    "the first digits of numbers, such as \"719\" or \"+52\"");
        }

        /** As released, for callers of {@code core.caller}. A fix with no method is then never the caller's own. */
        public Numbers(
                List<String> regions,
                boolean tollFree,
                List<String> alsoAllow,
                List<String> elevatorWords,
                List<Line> lines) {
            this(regions, tollFree, alsoAllow, elevatorWords, lines, 0);
        }

        /** The first entry that covers a number. */
        public Optional<Line> lineOf(String digits) {
            return lines.stream().filter(line -> line.covers(digits)).findFirst();
        }
    }

    /**
     * An entry in the centre's own list of phones.
     *
     * @param number ten digits, with X for any digit
     * @param desk where a PBX is rung back
     */
    public record Line(
            String number,
            Kind kind,
            @Nullable String desk,
            @Nullable Boolean outgoingOnly) {
        /** What the centre knows it to be. */
        public enum Kind {
            PAYPHONE,
            ELEVATOR,
            PBX
        }

        public Line {
            number = tenDigits(number);
            require(number.matches("\\d[\\dX]{9}"), "number", "ten digits, with X for any digit, such as 719-555-01XX");
            require(desk == null || tenDigits(desk).matches("[2-9]\\d{9}"), "desk", "a ten-digit number");
        }

        private static String tenDigits(String typed) {
            return typed.toUpperCase(Locale.ROOT).replaceAll("[ ().-]", "").replaceFirst("^\\+?1(?=.{10}$)", "");
        }

        boolean covers(String digits) {
            return digits.length() == number.length()
                    && IntStream.range(0, digits.length())
                            .allMatch(at -> number.charAt(at) == 'X' || number.charAt(at) == digits.charAt(at));
        }
    }

    /** S4. */
    public record Rebids(Duration after, Duration every) {
        public Rebids {
            requirePositive(after, "after");
            requirePositive(every, "every");
        }
    }

    /** I1 to I7. */
    public record Incidents(
            String typeCode,
            String payphoneTypeCode,
            String medicalTypeCode,
            List<String> otherTypeCodes,
            Duration joinWithin,
            boolean dispatchToPayphones,
            int officers,
            int priority,
            int interruptedPriority,
            int urgentPriority,
            @Nullable Integer widestFixMeters) {
        public Incidents {
            require(isTypeCode(typeCode), "typeCode", TYPE_CODE);
            require(isTypeCode(payphoneTypeCode), "payphoneTypeCode", TYPE_CODE);
            require(isTypeCode(medicalTypeCode), "medicalTypeCode", TYPE_CODE);
            require(otherTypeCodes.stream().allMatch(Policy::isTypeCode), "otherTypeCodes", "codes, each " + TYPE_CODE);
            require(officers >= 1, "officers", "1 or more");
            require(isPriority(priority), "priority", PRIORITY);
            require(isPriority(interruptedPriority), "interruptedPriority", PRIORITY);
            require(isPriority(urgentPriority), "urgentPriority", PRIORITY);
            require(widestFixMeters == null || widestFixMeters > 0, "widestFixMeters", "1 or more, or no value");
        }
    }

    /** C1 to C9. */
    public record Callbacks(
            Duration waitForIdentity,
            double shareOfTakers,
            Duration ringTakerFor,
            Duration lateAfter,
            int attempts,
            Duration retryEvery,
            Unattended unattended) {
        public Callbacks {
            require(shareOfTakers > 0 && shareOfTakers <= 1, "shareOfTakers", "a fraction above 0, up to 1");
            requirePositive(ringTakerFor, "ringTakerFor");
            require(attempts >= 1 && attempts <= 10, "attempts", "a number from 1 to 10");
            requirePositive(retryEvery, "retryEvery");
        }
    }

    /** C8. */
    public record Unattended(boolean enabled, Duration after, int atOnce) {
        public Unattended {
            require(atOnce >= 1, "atOnce", "1 or more");
        }
    }

    /** How long each thing may wait for a person before the supervisor is alerted. */
    public record Alerts(
            Duration heldCallback,
            Duration withheldQuery,
            Duration unattendedIncident,
            Duration owedRelay,
            Duration holdReminder,
            Duration longHold) {
        public Duration longest() {
            return Collections.max(List.of(heldCallback, withheldQuery, unattendedIncident, owedRelay));
        }
    }

    /** T1, T3 and T4. */
    public record Tty(String query, int repeats, Duration repeatAfter, List<String> phrases, Map<String, String> keys) {
        public Tty {
            require(keys.keySet().stream().allMatch(key -> key.matches("[0-9*]")), "keys", "the keys 0 to 9 and *");
            require(!query.isBlank() && query.length() <= 200, "query", "1 to 200 characters");
            require(repeats >= 0, "repeats", "0 or more");
        }
    }

    /** H9. */
    public record Pretrial(Duration within, Duration alertAfter) {
        public Pretrial {
            requirePositive(within, "within");
        }
    }

    /** H1, H6 and R1. */
    public record Domestic(
            List<String> typeCodes,
            Period lookBack,
            int nearbyMeters,
            Duration riskLasts,
            @Nullable Period keepFor,
            String domesticCode,
            String violationCode) {
        public static final Duration LONGEST_RISK = Duration.ofDays(7);

        public Domestic {
            require(riskLasts.compareTo(LONGEST_RISK) <= 0, "riskLasts", "a time of up to 168h");
            require(
                    !typeCodes.isEmpty() && typeCodes.stream().allMatch(Policy::isTypeCode),
                    "typeCodes",
                    "one or more codes, each " + TYPE_CODE);
            require(!lookBack.isZero(), "lookBack", "a time longer than zero");
            require(nearbyMeters >= 0 && nearbyMeters <= 500, "nearbyMeters", "0 to 500");
            require(
                    keepFor == null || !LocalDate.EPOCH.plus(keepFor).isBefore(LocalDate.EPOCH.plus(lookBack)),
                    "keepFor",
                    "at least as long as lookBack, or no value");
            require(typeCodes.contains(domesticCode), "domesticCode", "one of typeCodes");
            require(typeCodes.contains(violationCode), "violationCode", "one of typeCodes");
        }

        public boolean covers(String typeCode) {
            return typeCodes.contains(typeCode);
        }
    }

    /** What the screen asks of the call taker. */
    public record Prompts(
            String finishedOrCutOff,
            String confirmAddress,
            String carrierTrace,
            String unknownCaller,
            String takeCare,
            String leaveNoMessage,
            String sendTtyQuery,
            String keepLineOpen,
            String officersOnScene,
            String explainRelease,
            String stillOnHold,
            String notListening,
            String stayForThirdParty,
            String mayHandOver,
            String relayOwed) {}

    public static final String TYPE_CODE = "up to 32 capital letters, digits, spaces or . / _ -";
    public static final String PRIORITY = "a priority from 0 to 9";

    public static boolean isTypeCode(String code) {
        return code.matches("[A-Z0-9][A-Z0-9 ./_-]{0,31}");
    }

    public static boolean isPriority(int priority) {
        return priority >= 0 && priority <= 9;
    }
}

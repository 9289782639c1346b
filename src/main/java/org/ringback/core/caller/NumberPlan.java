package org.ringback.core.caller;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the numbering plans say of a number. The rules ask at each review, and the answer is dear, so it is kept. */
record NumberPlan(Phonenumber.PhoneNumber known, String region, PhoneNumberUtil.PhoneNumberType type) {
    private static final int MOST_KEPT = 1_000;
    /** Here an exchange's numbers are all of one kind, so most callers' answers are at hand before they call. */
    private static final Set<String> BY_EXCHANGE = Set.of("US", "CA");

    private static final PhoneNumberUtil PLANS = PhoneNumberUtil.getInstance();
    private static final Map<PhoneNumber, Optional<NumberPlan>> KEPT = Collections.synchronizedMap(new HashMap<>());

    static Optional<NumberPlan> of(PhoneNumber number) {
        if (number.isNorthAmerican()) {
            Optional<NumberPlan> exchange = kept(new PhoneNumber(number.digits().substring(0, 6) + "0000"));
            if (exchange.filter(plan -> BY_EXCHANGE.contains(plan.region)).isPresent()) {
                return exchange;
            }
        }
        return kept(number);
    }

    private static Optional<NumberPlan> kept(PhoneNumber number) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(number, NumberPlan::lookUp);
    }

    /** Regions that share a country code may share numbers too, as they do the toll-free ones. */
    boolean isIn(List<String> regions) {
        return regions.contains(region)
                || regions.stream().anyMatch(other -> PLANS.isValidNumberForRegion(known, other));
    }

    static Optional<NumberPlan> lookUp(PhoneNumber number) {
        try {
            Phonenumber.PhoneNumber known = number.isNorthAmerican()
                    ? new Phonenumber.PhoneNumber().setCountryCode(1).setNationalNumber(Long.parseLong(number.digits()))
                    : PLANS.parse(number.digits(), "US");
            return Optional.ofNullable(PLANS.getRegionCodeForNumber(known))
                    .map(region -> new NumberPlan(known, region, PLANS.getNumberType(known)));
        } catch (NumberParseException noSuchNumber) {
            return Optional.empty();
        }
    }
}

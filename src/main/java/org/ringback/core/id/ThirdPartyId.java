package org.ringback.core.id;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names one attempt to bring a third party into a call. The switch takes it as the id of that party's leg. */
public record ThirdPartyId(CallId call, int attempt) {
    private static final Pattern FORM = Pattern.compile("ref-(.+)_(\\d{1,9})");

    public static Optional<ThirdPartyId> ofLeg(String legId) {
        Matcher form = FORM.matcher(legId);
        return form.matches()
                ? Optional.of(new ThirdPartyId(new CallId(form.group(1)), Integer.parseInt(form.group(2))))
                : Optional.empty();
    }

    public String legId() {
        return "ref-" + call + "_" + attempt;
    }
}

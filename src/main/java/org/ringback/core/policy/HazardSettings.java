package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;

import java.util.List;

/** G4. */
public record HazardSettings(List<String> typeCodes) {
    public HazardSettings {
        require(typeCodes.stream().allMatch(Policy::isTypeCode), "typeCodes", "codes, each " + Policy.TYPE_CODE);
    }
}

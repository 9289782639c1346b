package org.ringback.app.setup;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.core.policy.BadSetting.require;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The setup file's account of a FreePBX that already has the trunks and the phones.
 *
 * @param phones each position's device
 */
public record FreePbx(@Nullable String queue, @Nullable String ringGroup, Map<String, String> phones) {
    public FreePbx {
        require((queue == null) != (ringGroup == null), "queue", "either a queue or a ringGroup, and not both");
        require(
                requireNonNullElse(queue, ringGroup).matches("\\d{1,20}"),
                queue == null ? "ringGroup" : "queue",
                "its number in FreePBX, such as 400");
        require(
                !phones.isEmpty()
                        && phones.keySet().stream().allMatch(Forms::isName)
                        && phones.values().stream().allMatch(device -> device.matches("\\w{1,20}/[\\w.-]{1,40}"))
                        && Set.copyOf(phones.values()).size() == phones.size(),
                "phones",
                "a different device for each position, such as {1: PJSIP/101, 2: PJSIP/102}");
    }

    /** Where FreePBX's dialplan has it. */
    String destination() {
        return queue == null ? "ext-group," + ringGroup + ",1" : "ext-queues," + queue + ",1";
    }
}

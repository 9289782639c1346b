package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.core.policy.BadSetting.require;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.core.id.SwitchId;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Endpoint;

/** The {@code asterisk} section of the config. */
public record AsteriskSettings(
        Endpoint address,
        String user,
        Secret secret,
        Duration heartbeat,
        Dialplan dialplan,
        List<Other> others,
        Duration giveUpAfter) {

    public AsteriskSettings {
        require(Actions.isName(user), "user", NAME);
        BadSetting.requirePositive(heartbeat, "heartbeat");
        BadSetting.requirePositive(giveUpAfter, "giveUpAfter");
        Set<Endpoint> addresses = new HashSet<>(Set.of(address));
        Set<String> names = new HashSet<>();
        for (Other other : others) {
            require(addresses.add(other.address()), "others", "a different address for each switch");
            require(names.add(other.name().toLowerCase(Locale.ROOT)), "others", "a different name for each switch");
        }
    }

    private static final String NAME = "a name of letters, digits, dots, hyphens and underscores";

    /**
     * The names that Ringback shares with the dialplan.
     *
     * @param phones each position's phone, where a ring group takes the calls in place of a queue
     */
    public record Dialplan(
            List<String> emergencyContexts,
            String queue,
            String callbackContext,
            @Nullable Map<String, String> phones) {
        public Dialplan {
            require(
                    phones == null
                            || (phones.values().stream().allMatch(Actions::isChannel)
                                    && Set.copyOf(phones.values()).size() == phones.size()),
                    "phones",
                    "a different device, such as PJSIP/101, for each position");
            require(!emergencyContexts.isEmpty(), "emergencyContexts", "one or more contexts");
            require(Actions.isName(callbackContext), "callbackContext", NAME);
        }

        public Dialplan(List<String> emergencyContexts, String queue, String callbackContext) {
            this(emergencyContexts, queue, callbackContext, null);
        }

        boolean isEmergency(@Nullable String context) {
            return context != null && emergencyContexts.contains(context);
        }

        /** Empty where the positions are a queue's members. */
        public Map<String, String> ringGroup() {
            return requireNonNullElse(phones, Map.of());
        }
    }

    /** A further switch. What it leaves out is as for the first. */
    public record Other(
            String name,
            Endpoint address,
            @Nullable String user,
            @Nullable Secret secret,
            @Nullable Dialplan dialplan) {
        public Other {
            require(Actions.isName(name), "name", NAME);
            require(user == null || Actions.isName(user), "user", NAME);
        }
    }

    /** The settings of each switch on its own, in the order of the config. */
    public Map<SwitchId, AsteriskSettings> each() {
        Map<SwitchId, AsteriskSettings> each = new LinkedHashMap<>();
        each.put(
                SwitchId.FIRST,
                new AsteriskSettings(address, user, secret, heartbeat, dialplan, List.of(), giveUpAfter));
        for (Other other : others) {
            each.put(
                    new SwitchId(other.name()),
                    new AsteriskSettings(
                            other.address(),
                            requireNonNullElse(other.user(), user),
                            requireNonNullElse(other.secret(), secret),
                            heartbeat,
                            requireNonNullElse(other.dialplan(), dialplan),
                            List.of(),
                            giveUpAfter));
        }
        return each;
    }

    /** Where the config has a switch's keys. */
    public static String section(SwitchId id) {
        return id.equals(SwitchId.FIRST) ? "asterisk" : "asterisk.others[" + id.value() + "]";
    }
}

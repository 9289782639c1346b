package org.ringback.app.setup;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.core.policy.BadSetting.require;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Endpoint;

/** A carrier in the setup file. */
public record Trunk(
        String name,
        Endpoint address,
        List<String> alsoFrom,
        @Nullable Brings brings,
        @Nullable Boolean tcp,
        @Nullable Boolean srtp) {
    /** What the calls that come in on it are. */
    public enum Brings {
        EMERGENCY,
        OFFICE,
        NOTHING
    }

    public Trunk {
        require(Forms.isName(name), "name", Forms.NAME);
        require(
                !name.matches("(?i)(position|ringback)-.*|.*-out|front-door|here|global|udp|tcp"),
                "name",
                "another name, since Asterisk's files use that one, or its start or end, for something else");
        require(
                Forms.isAddress(address)
                        || (address.port() > 0 && address.host().matches("[\\w.-]*[A-Za-z]")),
                "address",
                "a host's name or IPv4 address, and a port");
        require(alsoFrom.stream().allMatch(Forms::isRange), "alsoFrom", Forms.RANGES);
    }

    boolean is(Brings kind) {
        return requireNonNullElse(brings, Brings.EMERGENCY) == kind;
    }

    /** Where the calls that it is trusted for come from. */
    List<String> sources() {
        return is(Brings.NOTHING)
                ? List.of()
                : Stream.concat(Stream.of(address.host()), alsoFrom.stream()).toList();
    }

    /** The endpoint that dials out on it. */
    String outgoing() {
        return name + "-out";
    }
}

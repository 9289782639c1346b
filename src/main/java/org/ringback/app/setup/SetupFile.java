package org.ringback.app.setup;

import static org.ringback.core.policy.BadSetting.require;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Settings;
import org.ringback.config.YamlFile;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.engine.Endpoint;

/** What {@code setup} is told. {@code setup.yaml} explains each key and holds its default. */
public record SetupFile(
        CallerId callerId,
        @Nullable Endpoint sip,
        List<Trunk> trunks,
        List<Desk> positions,
        @Nullable FreePbx freepbx,
        Callbacks callbacks,
        Lines lines,
        Door frontDoor,
        Ali ali,
        Endpoint console,
        Endpoint ami,
        String systemName,
        Places folders,
        Users users) {
    public static final String DEFAULTS = "/setup.yaml";

    public SetupFile {
        require(Forms.isAddress(ami), "ami", Forms.ADDRESS);
        require(console.port() > 0, "console", "a port above 0");
        require(systemName.matches("[A-Za-z0-9.-]{1,40}"), "systemName", "up to 40 letters, digits, dots and hyphens");
        if (freepbx == null) {
            require(sip != null && Forms.isAddress(sip), "sip", Forms.ADDRESS);
            require(!positions.isEmpty(), "positions", "one or more positions, such as {number: 1}");
            require(!trunks.isEmpty(), "trunks", "one or more trunks, each with a name and an address");
            require(
                    frontDoor.listen() != null || trunks.stream().anyMatch(trunk -> trunk.is(Trunk.Brings.EMERGENCY)),
                    "trunks",
                    "one that brings emergency calls, or else frontDoor.listen");
            require(
                    callbacks.trunk() == null
                            || trunks.stream().map(Trunk::name).anyMatch(callbacks.trunk()::equals),
                    "callbacks.trunk",
                    "the name of one of the trunks");
            require(
                    lines.numbers().isEmpty() || trunks.stream().anyMatch(trunk -> trunk.is(Trunk.Brings.OFFICE)),
                    "lines",
                    "a trunk with `brings: office` as well, for these calls to come in on");
            Clashes.refuse(trunks, positions, frontDoor.listen());
        } else {
            String expected = "none beside `freepbx`, since FreePBX has the trunks, the phones and the routes";
            require(sip == null, "sip", expected);
            require(trunks.isEmpty(), "trunks", expected);
            require(positions.isEmpty(), "positions", expected);
            require(lines.numbers().isEmpty(), "lines", expected);
            require(frontDoor.listen() == null, "frontDoor", expected);
            require(callbacks.trunk() != null, "callbacks.trunk", "the name of FreePBX's PJSIP trunk to dial out on");
        }
        Clashes.refusePorts(sip, frontDoor.listen(), ami, console);
        if (frontDoor.listen() != null) {
            require(
                    !Arrays.asList(sip, frontDoor.listen(), ami, console)
                            .contains(new Endpoint(frontDoor.listen().host(), frontDoor.msrpPort())),
                    "frontDoor.msrpPort",
                    "a port that none of sip, frontDoor.listen, ami and console has");
        }
    }

    /** @throws Failure naming the file, the key and what was expected */
    public static SetupFile read(Path file) {
        return YamlFile.read(file).over(YamlFile.builtIn(DEFAULTS)).as(SetupFile.class);
    }

    /** Where Asterisk sees Ringback's login come from. To any loopback address, that is 127.0.0.1. */
    String amiClient() {
        return ami.host().startsWith("127.") ? "127.0.0.1" : ami.host();
    }

    /** What a caller's phone shows. */
    public record CallerId(String name, String number) {
        public CallerId {
            // A pasted name may have its accents apart, or no-break spaces.
            name = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
            require(
                    name.matches("[\\p{L}\\d][\\p{L}\\d .'&/-]{0,39}"),
                    "name",
                    "up to 40 letters, digits, spaces and the marks . ' & / -");
            require(
                    !number.matches(".*\\p{L}.*")
                            && PhoneNumber.parse(number)
                                    .filter(PhoneNumber::isWhole)
                                    .isPresent(),
                    "number",
                    "a whole phone number with no extension, such as 719-555-0199");
        }

        String forAsterisk() {
            return "\"" + name + "\" <" + PhoneNumber.parse(number).orElseThrow() + ">";
        }
    }

    /** The way out. */
    public record Callbacks(@Nullable String trunk, String prefix) {
        public Callbacks {
            require(trunk == null || Forms.isName(trunk), "trunk", Forms.NAME);
            require(prefix.matches("\\+?\\d{0,12}"), "prefix", "up to 12 digits, with or without a + before them");
        }
    }

    /** The numbers of the lines other than 9-1-1. */
    public record Lines(
            @Nullable String tenDigitEmergency,
            @Nullable String administrative,
            @Nullable String radioRoom) {
        public Lines {
            Set<String> taken = new HashSet<>(Set.of("911"));
            BiConsumer<String, @Nullable String> check = (key, number) -> require(
                    number == null || (number.matches("\\+?\\d{2,15}") && taken.add(number)),
                    key,
                    "the bare digits that the trunk sends, which neither 911 nor another line has");
            check.accept("tenDigitEmergency", tenDigitEmergency);
            check.accept("administrative", administrative);
            check.accept("radioRoom", radioRoom);
        }

        /** By each line's extension in ringback-lines.conf. */
        Map<String, String> numbers() {
            Map<String, String> numbers = new LinkedHashMap<>();
            Optional.ofNullable(tenDigitEmergency).ifPresent(it -> numbers.put("ten-digit-emergency", it));
            Optional.ofNullable(administrative).ifPresent(it -> numbers.put("administrative", it));
            Optional.ofNullable(radioRoom).ifPresent(it -> numbers.put("radio-room", it));
            return numbers;
        }
    }

    /** The front door for NG9-1-1 and text. */
    public record Door(@Nullable Endpoint listen, List<String> peers, int msrpPort, List<String> mediaPeers) {
        public Door {
            require(listen == null ? peers.isEmpty() : Forms.isAddress(listen), "listen", Forms.ADDRESS);
            require(
                    listen == null || (!peers.isEmpty() && peers.stream().allMatch(Forms::isRange)),
                    "peers",
                    Forms.RANGES);
            require(msrpPort > 0 && msrpPort <= 0xFFFF, "msrpPort", "a port");
            require(mediaPeers.stream().allMatch(Forms::isRange), "mediaPeers", Forms.RANGES);
        }
    }

    /** The ALI provider. */
    public record Ali(List<Endpoint> links, String layout) {
        public Ali {
            require(
                    Settings.BUILT_IN_LAYOUTS.contains(layout),
                    "layout",
                    "one of " + String.join(", ", Settings.BUILT_IN_LAYOUTS)
                            + "; a layout file is named in the config afterwards");
        }
    }

    /** Where things are written. */
    public record Places(Path asterisk, Path asteriskLog, Path asteriskSpool, Path config, Path data) {
        public Places {
            asterisk = plain(asterisk, "asterisk");
            asteriskLog = plain(asteriskLog, "asteriskLog");
            asteriskSpool = plain(asteriskSpool, "asteriskSpool");
            config = plain(config, "config");
            data = plain(data, "data");
            require(
                    Stream.of(asterisk, asteriskLog, asteriskSpool, config).noneMatch(isWithin(data)),
                    "data",
                    "a folder that holds none of the others, since only Ringback may enter it");
        }

        private static Predicate<Path> isWithin(Path folder) {
            return other -> other.startsWith(folder);
        }

        private static Path plain(Path folder, String key) {
            require(
                    folder.toString().matches("[\\p{L}\\d/._+@ -]+(?<! )"),
                    key,
                    "a path of letters, digits, spaces and the marks / . _ + @ -");
            return folder.normalize();
        }

        Path configFile() {
            return config.resolve("ringback.yaml");
        }

        Path recordings() {
            return asteriskSpool.resolve("monitor/ringback");
        }
    }

    /** Who Asterisk and Ringback run as. */
    public record Users(String asterisk, String ringback) {
        public Users {
            require(Forms.isName(asterisk), "asterisk", Forms.NAME);
            require(Forms.isName(ringback), "ringback", Forms.NAME);
        }
    }
}

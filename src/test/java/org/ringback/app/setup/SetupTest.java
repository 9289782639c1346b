package org.ringback.app.setup;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.edge.Findings;
import org.ringback.edge.asterisk.doctor.FilesCheck;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;

/** The archive's example, as it is and with one thing wrong. SetupIT runs what it writes. */
class SetupTest {
    private static final String HERE = """
            folders: {asterisk: etc, asteriskLog: log, asteriskSpool: spool, config: my config, data: data}
            users: {asterisk: root, ringback: root}
            """;

    @TempDir
    Path folder;

    private String setUp(UnaryOperator<String> edit) {
        StringWriter out = new StringWriter();
        String example = Folders.read(Path.of("src/release/setup.example.yaml"));
        Setup.run(Folders.write(folder.resolve("setup.yaml"), edit.apply(example + HERE)), new PrintWriter(out));
        return out.toString();
    }

    private String read(String name) {
        return Folders.read(folder.resolve(name));
    }

    private String mode(String name) throws IOException {
        return Integer.toOctalString((int) Files.getAttribute(folder.resolve(name), "unix:mode") & 07777);
    }

    private List<String> all() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.skip(1).map(file -> folder.relativize(file).toString()).toList();
        }
    }

    @Test
    void theExampleGivesFilesThatDoctorPassesAndAConfigThatLoads() {
        String said = setUp(text -> text);

        Config config = Settings.load(folder.resolve("my config/ringback.yaml")).config();
        Findings findings = new Findings();
        new FilesCheck(folder.resolve("etc"), config.asterisk(), findings).run();
        assertThat(findings.toString().lines()).isNotEmpty().allMatch(line -> line.startsWith("ok"));
        assertThat(config.recording().folder())
                .isEqualTo(folder.resolve("spool/monitor/ringback"))
                .isDirectory();
        assertThat(folder.resolve("log/cel-custom")).isDirectory();
        assertThat(read("etc/site/manager.conf"))
                .contains("secret = " + config.asterisk().secret().value());
        assertThat(read("etc/site/globals.conf"))
                .contains("PJSIP/position-1&PJSIP/position-2&PJSIP/position-3", "\"Pine Hollow 911\" <7195550199>");
        assertThat(all(folder.resolve("etc/site"))).doesNotContainPattern("@[A-Z_]+@");
        assertThat(said).contains("position-2, position-3 register at 192.0.2.5:5060", "--test-call");
    }

    @Test
    void aPastedNameIsTakenAsItLooks() {
        setUp(text -> text.replace("Pine Hollow", "Can\u0303on\u00A0City"));

        assertThat(read("etc/site/globals.conf")).contains("\"Ca\u00F1on City 911\"");
    }

    private static String all(Path site) {
        return Stream.of(site.toFile().listFiles())
                .map(file -> Folders.read(file.toPath()))
                .collect(joining());
    }

    @Test
    void secretsDifferAreNotPrintedAndAreClosedToOthers() throws IOException {
        String said = setUp(text -> text);

        List<String> secrets = Pattern.compile("(?m)^(?:password|secret) = (\\w{20,})$")
                .matcher(all(folder.resolve("etc/site")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(secrets).hasSize(3).doesNotHaveDuplicates();
        assertThat(said).doesNotContain(secrets);
        assertThat(List.of(
                        mode("etc/site/passwords.conf"),
                        mode("etc/site/manager.conf"),
                        mode("my config/ringback.yaml"),
                        mode("data"),
                        mode("spool/monitor/ringback")))
                .containsExactly("600", "640", "600", "700", "2770");
    }

    @ParameterizedTest
    @CsvSource({"etc/queues.conf", "my config/ringback.yaml", "etc/site", "spool"})
    void oneThingInTheWayStopsAllWriting(String name) throws IOException {
        Folders.write(folder.resolve(name), "the centre's own");
        Folders.write(folder.resolve("setup.yaml"), "");
        List<String> before = all();

        assertThatThrownBy(() -> setUp(text -> text)).hasMessageContainingAll("Nothing was written", name);

        assertThat(all()).containsExactlyInAnyOrderElementsOf(before);
        assertThat(read(name)).isEqualTo("the centre's own");
    }

    @Test
    void aFailureInMidWriteLeavesNothing() throws IOException {
        Plan plan = new Plan();
        plan.file(folder.resolve("a/first"), "text", Access.OPEN);
        plan.file(folder.resolve("b/" + "longer than a name may be ".repeat(20)), "text", Access.OPEN);

        assertThatThrownBy(() -> plan.write(null)).hasMessageStartingWith("Nothing was kept");

        assertThat(all()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            positions: | postions: | postions: no such key
            sip: .* | '' | sip: expected one IPv4
            192.0.2.5:5060 | 0.0.0.0:5060 | sip: expected one IPv4
            192.0.2.21:5060 | 192.0.2.021:5060 | positions[1].address: expected one
            192.0.2.21:5060 | 198.51.100.10:5062 | positions[1].address: expected a host that trunks[1]
            number: 3 | number: 2 | positions[3].number: expected a number that no
            number: 3 | number: 100 | positions[3].number: expected a number from
            srtp: true | srtp: maybe | positions[3].srtp: expected true or false
            name: carrier | name: position-1 | trunks[1].name: expected another
            name: carrier | name: a]b | trunks[1].name: expected a name
            198.51.100.10:5060 | 198.51.100:5060 | trunks[1].address: expected
            name: carrier | $0~    brings: office | trunks: expected one that brings
            name: carrier | $0~    alsoFrom: 0.0.0.0/0 | trunks[1].alsoFrom: expected
            trunks: | $0~  - {name: b, address: b.example:5060, alsoFrom: 198.51.100.0/28} | trunks[2].address
            Pine Hollow 911 | Pine; Hollow | callerId.name: expected
            719-555-0199 | 555-0199 | callerId.number: expected
            trunks: | callbacks: {trunk: other}~$0 | callbacks.trunk: expected
            trunks: | lines: {administrative: 7195550197}~$0 | lines: expected a trunk
            trunks: | ami: 127.0.0.1:8911~$0 | console: expected a port
            trunks: | frontDoor: {listen: 192.0.2.5:5062}~$0 | frontDoor.peers: expected
            trunks: | frontDoor: {listen: 192.0.2.5:2855, peers: [192.0.2.9]}~$0 | frontDoor.msrpPort: expected a port
            trunks: | freepbx: {queue: 400, phones: {1: PJSIP/101}}~$0 | sip: expected none beside
            trunks: | freepbx: {phones: {1: PJSIP/101}}~$0 | freepbx.queue: expected either
            trunks: | freepbx: {ringGroup: 600, phones: {1: 101}}~$0 | freepbx.phones: expected
            asterisk: etc | asterisk: a;b | folders.asterisk: expected
            data: data | data: . | folders.data: expected
            """)
    void aWrongFileNamesTheKeyAndNothingIsWritten(String line, String instead, String words) throws IOException {
        assertThatThrownBy(() -> setUp(text -> text.replaceFirst(line, instead.replace('~', '\n'))))
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith(folder.resolve("setup.yaml") + ": " + words);

        assertThat(all()).containsExactly("setup.yaml");
    }
}

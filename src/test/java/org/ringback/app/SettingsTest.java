package org.ringback.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.config.TextFile;
import org.ringback.core.id.SwitchId;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.policy.Policy;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;

class SettingsTest {
    private static final String SECRETS = """
            asterisk:
              secret: 0123
            api:
              tokens: [{name: Desk, secret: abcdefghijklmnopqrstuvwxyz}]
            """;

    @TempDir
    Path folder;

    private Settings load(String config) {
        return Settings.load(Folders.write(folder.resolve("ringback.yaml"), config));
    }

    @Test
    void twoSecretsAreEnoughAndAllElseListensOnLoopback() {
        Config config = load(SECRETS).config();
        assertThat(config.asterisk().secret().value()).isEqualTo("0123");
        assertThat(List.of(config.api().listen().host(), config.audio().listen().host()))
                .containsOnly("127.0.0.1");
        assertThat(config.data()).isEqualTo(folder.resolve("data"));
        assertThat(config.toString()).doesNotContain("abcdefg");
    }

    @Test
    void aFurtherSwitchTakesFromTheFirstWhatItLeavesOut() {
        Map<SwitchId, AsteriskSettings> each = load("""
                asterisk:
                  secret: one
                  others:
                    - {name: north, address: '127.0.0.1:5039'}
                    - {name: south, address: '127.0.0.1:5040', user: watcher, secret: two}
                """).config().asterisk().each();
        assertThat(each.keySet()).extracting(SwitchId::value).containsExactly("", "north", "south");
        assertThat(each.values())
                .extracting(it -> it.user() + ":" + it.secret().value() + "@"
                        + it.address().port() + "/" + it.dialplan().queue())
                .containsExactly(
                        "ringback:one@5038/emergency", "ringback:one@5039/emergency", "watcher:two@5040/emergency");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: b, address: "127.0.0.1:5038"}                   | asterisk.others: expected a different address
            {name: b, address: "b:1"}, {name: B, address: "c:1"}   | asterisk.others: expected a different name
            {name: ../b, address: "b:1"}                           | asterisk.others[1].name: expected a name of
            {name: b}                                              | asterisk.others[1].address: expected
            """)
    void aWrongFurtherSwitchIsRefused(String others, String message) {
        assertThatThrownBy(() -> load("asterisk: {secret: x, others: [" + others + "]}"))
                .hasMessageContaining(message);
    }

    @Test
    void thereIsNoDefaultSecret() {
        assertThatThrownBy(() -> load(TextFile.builtIn(Settings.DEFAULT_CONFIG)))
                .hasMessageEndingWith("ringback.yaml: asterisk.secret: expected a secret; Ringback ships none");
        assertThat(load("asterisk: {secret: x}").config().api().tokens()).isEmpty();
        assertThatThrownBy(() -> load(SECRETS.replace("klmnopqrstuvwxyz", "")))
                .hasMessageContaining("api.tokens[1].secret: expected 20 or more")
                .hasMessageNotContaining("abcdef");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ali: {timeout: 20}              | ali.timeout: expected a time with its unit
            ali: {timeout: 0s}              | ali.timeout: expected a time longer than zero
            ali: {links: [here]}            | ali.links[1]: expected a host and a port
            ali: {layout: 31x}              | ali.layout: expected 30w
            ali: {trunk: many}              | ali.trunk: expected a whole number
            ali: {lnks: []}                 | ali.lnks: no such key; expected one of links, layout
            ali: fast                       | ali: expected the keys links
            audio: {listen: "0.0.0.0:9092"} | audio.reachAt: expected the address
            database: {url: "mysql://x"}    | database.url: expected jdbc:mariadb://
            frontDoor: {peers: [carrier]}   | frontDoor.peers: expected IP addresses
            frontDoor: {text: {mediaPeers: [sbc]}} | frontDoor.text.mediaPeers: expected IP addresses
            frontDoor: {text: {firstRtpPort: 6001}} | frontDoor.text.firstRtpPort: expected an even port
            frontDoor: {text: {trunk: 192.0.2.9:5060}} | frontDoor.text.number: expected
            frontDoor: {text: {trunk: 192.0.2.9:5060, number: 719-555-0199}} | frontDoor.text.trunk: expected
            frontDoor: {fetchFrom: [lis]}   | frontDoor.fetchFrom: expected servers such as
            api: {}                         | line 5 repeats the key api
            ali: [                          | line 5 is not valid YAML
            """)
    void aWrongConfigNamesTheFileTheKeyAndWhatWasExpected(String line, String message) {
        assertThatThrownBy(() -> load(SECRETS + line))
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith(folder.resolve("ringback.yaml") + ": " + message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void aFaultInThePolicyNamesThePolicysFile() {
        Folders.write(folder.resolve("ours.yaml"), "incidents: {officers: 0}");
        assertThatThrownBy(() -> load(SECRETS + "policy: ours.yaml"))
                .hasMessage(folder.resolve("ours.yaml") + ": incidents.officers: expected 1 or more");
        assertThatThrownBy(() -> load(SECRETS + "policy: lost.yaml")).hasMessageEndingWith("lost.yaml: no such file");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
    void aPolicyIsReadAsWindowsSavesIt(String charset, boolean mark) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                (mark ? "\uFEFF" : "") + "tty:\r\n  query: DÓNDE Q GA\r\noutcomes:\r\n",
                Charset.forName(charset));
        assertThat(Settings.policy(file).tty())
                .extracting(Policy.Tty::query, Policy.Tty::repeats)
                .containsExactly("DÓNDE Q GA", 1);
    }

    @Test
    void whatOnlyLooksLikeASpaceIsNamedWithItsLine() {
        assertThatThrownBy(() -> load(SECRETS.replace("  tokens", "\ttokens")))
                .hasMessageContaining("line 4 has a tab");
        assertThatThrownBy(() -> load("data:\u00A0here\n" + SECRETS))
                .hasMessageContaining("line 1 has a no-break space");
        assertThatThrownBy(() -> load("```yaml\n" + SECRETS + "```\n"))
                .hasMessageContaining("line 1 is a Markdown fence");
        assertThatThrownBy(() -> load(SECRETS.replace("0123", "@123")))
                .hasMessageEndingWith("needs quotation marks around its value");
    }

    @Test
    void aChoiceMayBeWrittenInAnyCase() {
        Path file =
                Folders.write(folder.resolve("p.yaml"), "directory: [{name: Elk, kind: Centre, number: 719-555-0191}]");
        assertThat(Settings.policy(file).directory().get(0).kind()).isEqualTo(DirectoryEntry.Kind.CENTRE);
    }

    @Test
    void aCodePageIsNotGuessed() throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), "tty:\n  query: DÓNDE", ISO_8859_1);
        assertThatThrownBy(() -> Settings.policy(file))
                .hasMessageEndingWith("line 2 is not UTF-8 text. Save the file as UTF-8.");
    }
}

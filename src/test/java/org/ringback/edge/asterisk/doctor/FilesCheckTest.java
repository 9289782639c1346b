package org.ringback.edge.asterisk.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Settings;
import org.ringback.edge.Findings;
import org.ringback.lab.Folders;

/** The shipped files, each time with one thing wrong. */
class FilesCheckTest {
    private static final Path SHIPPED = Path.of("asterisk-config");

    @TempDir
    Path folder;

    private List<String> faultsAfter(String name, UnaryOperator<String> edit) throws IOException {
        try (Stream<Path> files = Files.walk(SHIPPED)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> Folders.write(
                            folder.resolve(SHIPPED.relativize(file).toString().replace(".in", "")),
                            Folders.read(file)));
        }
        Folders.write(folder.resolve(name), edit.apply(Folders.read(folder.resolve(name))));
        Findings findings = new Findings();
        new FilesCheck(
                        folder,
                        Settings.load(Folders.write(folder.resolve("r.yaml"), "asterisk: {secret: x}"))
                                .config()
                                .asterisk(),
                        findings)
                .run();
        return findings.faults();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            manager.conf      | timestampevents = yes | ;--\\n$0\\n--;          | Set timestampevents = yes
            manager.conf      | (read = .*),dtmf      | $1                      | may not read dtmf
            manager.conf      | write = originate,    | write =                 | may not write originate
            manager.conf      | writetimeout = .*     | writetimeout = 100      | Set writetimeout
            manager.conf      | eventfilter = Var.*   | ''                      | Add eventfilter = Variable
            site/manager.conf | \\[ringback]          | [other]                 | There is no user ringback
            queues.conf       | joinempty = paused.*  | joinempty = yes         | Set joinempty = paused
            queues.conf       | leavewhenempty = p.*  | ''                      | Set leavewhenempty = paused
            queues.conf       | ringinuse = no        | ''                      | Set ringinuse = no
            queues.conf       | site/members.conf     | site/gone.conf          | gone.conf: no such file
            pjsip.conf        | taskprocessor_.*      | ''                      | Set taskprocessor_overload_trigger
            site/pjsip.conf   | \\z | [carrier](+type=endpoint)\\ndirect_media = on | direct_media = no in [carrier]
            pjsip.conf        | direct_media = no     | direct_media = yes      | Set direct_media = no in [
            cel.conf          | enable = yes          | enable = no             | keeps no call log
            cel.conf          | HANGUP,               | ''                      | leaves out hangup
            cel.conf          | enable = yes          | $0\\ndateformat = %F %T | cannot read the call log's times
            cel_custom.conf   | userfield             | accountcode             | lacks the columns
            """)
    void eachFaultIsFoundWithItsMend(String file, String line, String instead, String words) throws IOException {
        assertThat(faultsAfter(file, text -> text.replaceAll(line, instead.replace("\\n", "\n"))))
                .isNotEmpty()
                .allMatch(fault -> fault.contains(words));
    }

    @Test
    void otherWaysOfSayingTheSameAreNoFault() throws IOException {
        assertThat(faultsAfter(
                        "manager.conf",
                        text -> text.replaceAll("(?m)^read = .*", "READ=>all ; everything")
                                .replaceAll("(?m)^eventfilter = .*", "eventfilter = !Event: RTCP")
                                .replace(
                                        "#include \"site/manager.conf\"",
                                        "#tryinclude none.conf\n#include site/man*.conf")
                                .replace("\n", "\r\n")))
                .isEmpty();
    }
}

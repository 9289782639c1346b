package org.ringback.app.setup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringback.common.Secret;

/** An Asterisk whose files FreePBX writes, so setup only adds some for its {@code *_custom.conf} files to include. */
final class BesideFreePbx implements Layout {
    private final SetupFile setup;
    private final FreePbx pbx;
    private final Path etc;
    private final boolean hasCallLogFile;

    BesideFreePbx(SetupFile setup, FreePbx pbx) {
        this.setup = setup;
        this.pbx = pbx;
        etc = setup.folders().asterisk();
        hasCallLogFile = Files.exists(etc.resolve("cel_custom.conf"));
    }

    @Override
    public void addAsterisksFiles(Plan plan, Secret amiSecret) {
        Shipped.copy("ringback-own-dialplan.conf", etc, plan);
        // Two modules need these, and a FreePBX may have either already.
        if (!Files.exists(etc.resolve("amd.conf"))) {
            Shipped.copy("amd.conf", etc, plan);
        }
        if (!hasCallLogFile) {
            Shipped.copy("cel_custom.conf", etc, plan);
        } else {
            plan.file(etc.resolve("site/cel.conf"), Shipped.from("cel_custom.conf", "ringback.csv"), Access.ASTERISK);
        }
        String globals = Shipped.globals(
                setup,
                requireNonNull(setup.callbacks().trunk()),
                List.copyOf(pbx.phones().values()));
        plan.file(etc.resolve("site/globals.conf"), globals + """
                ; The queue or ring group that 9-1-1 calls are handed to.
                EMERGENCY_GOES_TO = %s
                ; site/manager.conf lets Ringback see each hold end.
                RINGBACK_SEES_HOLDS = 1
                """.formatted(pbx.destination()), Access.ASTERISK);
        plan.file(etc.resolve("site/manager.conf"), manager(amiSecret), Access.BOTH);
    }

    /** FreePBX's own login depends on the address and port, so they are left alone. */
    private String manager(Secret secret) {
        return Shipped.from("manager.conf", "[ringback-user]").replaceFirst("(?m)^#include .*\n", "")
                + """
                [ringback](ringback-user)
                secret = %s
                deny = 0.0.0.0/0
                permit = %s/32

                [general](+)
                timestampevents = yes
                """.formatted(secret.value(), setup.amiClient());
    }

    @Override
    public String dialplanSettings() {
        return "  dialplan:\n    "
                + (pbx.queue() != null
                        ? "queue: \"" + pbx.queue() + "\"\n"
                        : pbx.phones().entrySet().stream()
                                .map(phone -> "\"" + phone.getKey() + "\": " + phone.getValue())
                                .collect(joining(", ", "phones: {", "}\n")));
    }

    @Override
    public String remedy() {
        return "To change an installation, edit its files, or write to other `folders` and compare.";
    }

    @Override
    public List<String> steps() {
        List<String> steps = new ArrayList<>();
        steps.add(append("extensions_custom.conf", """
                #include "ringback-own-dialplan.conf"
                [macro-dialout-trunk-predial-hook]
                exten => s,1,Gosub(ringback-dialling-out,s,1(${DIAL_NUMBER}))
                ; Where FreePBX runs this as a macro, as 16 does, end it with MacroExit().
                same => n,Return()"""));
        steps.add(append("globals_custom.conf", "#include \"site/globals.conf\""));
        steps.add(append("manager_custom.conf", "#include \"site/manager.conf\""));
        steps.add(append("cel_general_custom.conf", """
                ; FreePBX's own dateformat has no time zone and no fractions, so Ringback could not read the log.
                dateformat =
                apps = dial"""));
        if (hasCallLogFile) {
            steps.add("In " + etc.resolve("cel_custom.conf") + ", add under [mappings]:\n#include \"site/cel.conf\"");
        }
        steps.add("In " + etc.resolve("asterisk.conf") + ", add under [options]:\nsystemname = " + setup.systemName());
        steps.add("In FreePBX's pages:\n"
                + "Add the custom destination ringback-emergency,s,1, and send the 9-1-1 inbound route to it.\n"
                + (pbx.queue() != null
                        ? "In queue " + pbx.queue() + ", set Join Empty and Leave Empty to Strict, and Skip Busy Agents"
                                + " to Yes + (ringinuse=no).\n"
                        : "Add the custom destination ringback-emergency,s,queued, for ring group " + pbx.ringGroup()
                                + " when nobody answers.\n")
                + "Turn direct media off on the 9-1-1 trunks and the positions.");
        steps.add("Apply the changes. The restart ends any call that is up:\nfwconsole reload && fwconsole restart");
        return steps;
    }

    private String append(String file, String lines) {
        return "Add to the end of " + etc.resolve(file) + ":\n" + lines;
    }
}

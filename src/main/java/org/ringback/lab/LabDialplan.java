package org.ringback.lab;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.ringback.engine.Failure;
/** Whose dialplan the lab's Asterisk runs. */
public enum LabDialplan {
    /** The shipped one. */
    RINGBACK("", ""),
    /** An imitation of FreePBX: one context for all trunks, and a queue of Local members. */
    FREEPBX("ext-queues,400,1", "queue: '400'"),
    /** The same with a ring group, and no queue. */
    RING_GROUP("ext-group,600,1", "phones: {1: PJSIP/position-1, 2: PJSIP/position-2}");

    private static final String FILES = "/org/ringback/lab/freepbx/";

    private final String destination;

    /** The keys of {@code asterisk.dialplan} that it needs. */
    final String settings;

    LabDialplan(String destination, String settings) {
        this.destination = destination;
        this.settings = settings;
    }

    static LabDialplan named(String name) {
        return Stream.of(values())
                .filter(it -> it.name().replace('_', '-').equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Failure("--dialplan must be ringback, freepbx or ring-group."));
    }

    /** Changes a folder that holds the shipped files. */
    void layOver(Path etc) {
        if (this == RINGBACK) {
            return;
        }
        Folders.write(
                etc.resolve("extensions.conf"),
                Folders.resource(FILES + "extensions.conf").replace("@EMERGENCY_GOES_TO@", destination));
        Folders.write(
                etc.resolve("queues.conf"), this == FREEPBX ? Folders.resource(FILES + "queues.conf") : "[general]\n");
        append(etc.resolve("pjsip.conf"), """
                [carrier](+type=endpoint)
                context = from-pstn
                [position-1](+type=endpoint)
                context = from-internal
                [position-2](+type=endpoint)
                context = from-internal
                """);
        append(etc.resolve("modules.conf"), """
                load = func_cut.so
                load = func_export.so
                load = func_dialplan.so
                load = res_manager_devicestate.so
                """);
    }

    void logAgentsIn(LabAsterisk asterisk) {
        if (this == FREEPBX) {
            asterisk.console(
                    "queue add member Local/102@from-queue/n to 400 penalty 0 as 2 state_interface hint:102@ext-local");
        }
    }

    private static void append(Path file, String text) {
        Folders.write(file, Folders.read(file) + text);
    }
}

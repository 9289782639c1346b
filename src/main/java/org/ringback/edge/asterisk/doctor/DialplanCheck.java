package org.ringback.edge.asterisk.doctor;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.event.ListDialplanEvent;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Checkup;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.edge.asterisk.Variables;

/**
 * Examines the dialplan that is loaded.
 *
 * @param section where the config has this switch's keys
 */
record DialplanCheck(
        Questions asterisk,
        List<ListDialplanEvent> steps,
        AsteriskSettings.Dialplan dialplan,
        String section,
        Checkup checkup) {
    /** Where FreePBX puts every trunk's calls. */
    static final Pattern SHARED_CONTEXT = Pattern.compile("from-pstn.*|from-trunk|ext-did");

    private static final String PART = "dialplan";
    private static final String GOES_TO = "EMERGENCY_GOES_TO";
    private static final List<String> OUTGOING =
            List.of("ringback-join", "ringback-refer", "ringback-unattended", "ringback-tty-test");

    /** @param hasOwnTrunk the files show a trunk whose context is an emergency one */
    void run(boolean hasOwnTrunk) throws IOException, TimeoutException {
        dialplan.emergencyContexts().forEach(this::emergencyContext);
        if (steps.stream().anyMatch(step -> isShared(step.getContext()))) {
            route(hasOwnTrunk);
        }
        if (has("ringback-own-queue")) {
            destination();
        }
        outgoing();
        if (!has("ringback-call-log")) {
            checkup.fault(
                    PART,
                    "There is no context ringback-call-log, so calls that Ringback missed would not be found.",
                    "Include asterisk-config/ringback-call-log.conf, and `dialplan reload`.");
        }
        steps.stream()
                .filter(this::isDeadEnd)
                .forEach(step -> checkup.fault(
                        PART,
                        "In " + step.getContext() + ", a caller whom the queue gives back is hung up on.",
                        "After Queue(), ring every position and try again, as ringback-emergency.conf does."));
        extras();
    }

    private void emergencyContext(String context) {
        if (!has(context)) {
            checkup.fault(
                    PART,
                    "There is no context " + context + ", so no call would be seen.",
                    "Name the 9-1-1 trunks' context in " + section + ".dialplan.emergencyContexts.");
        } else if (isShared(context)) {
            checkup.fault(
                    PART,
                    "FreePBX sends every trunk's calls to " + context
                            + ", so an office hang-up would open an incident.",
                    "Take it out of " + section + ".dialplan.emergencyContexts, and send the 9-1-1 inbound route to"
                            + " ringback-emergency,s,1.");
        } else if (steps.stream().noneMatch(mentions(Variables.CALL + "="))) {
            checkup.fault(
                    PART,
                    "No step sets " + Variables.CALL + ", so a call's arrival is unknown after a restart.",
                    "Set it first in " + context + ", as asterisk-config/ringback-emergency.conf does.");
        } else {
            checkup.ok(PART, context + " takes 9-1-1 calls.");
        }
    }

    /** Only a jump to a first step counts: a ring group's way back enters after the call would have been marked. */
    private void route(boolean hasOwnTrunk) {
        Pattern entry = Pattern.compile(
                dialplan.emergencyContexts().stream().map(Pattern::quote).collect(joining("|", "(", "),[^,]+,1\\b")));
        if (centresOwn()
                .anyMatch(mentions(Variables.CALL + "=")
                        .or(step ->
                                entry.matcher(String.valueOf(step.getAppData())).find()))) {
            return;
        }
        String none =
                "No inbound route leads to " + dialplan.emergencyContexts().get(0) + ", so Ringback ";
        if (hasOwnTrunk) {
            checkup.note(PART, none + "sees only the calls of trunks that have that context.");
        } else {
            checkup.fault(
                    PART,
                    none + "would see no 9-1-1 call.",
                    "Give the 9-1-1 route the custom destination ringback-emergency,s,1. If a trunk has that context"
                            + " itself, show doctor so with --asterisk-config.");
        }
    }

    private void destination() throws IOException, TimeoutException {
        String destination = asterisk.value(GOES_TO);
        String mend = "Set the global " + GOES_TO + " to the queue or ring group, such as ext-queues,400,1.";
        if (!asterisk.isLoaded("func_dialplan.so")) {
            checkup.fault(
                    "modules",
                    "func_dialplan.so is not loaded, so a wrong " + GOES_TO + " would end each call.",
                    "Add it to modules.conf, and `module load` it.");
        }
        if (destination.isEmpty()
                && (!dialplan.queue().equals("emergency")
                        || !dialplan.ringGroup().isEmpty())) {
            checkup.fault(PART, GOES_TO + " is not set, so 9-1-1 calls ring only FALLBACK_PHONES.", mend);
        } else if (!destination.isEmpty() && asterisk.lacks(destination)) {
            checkup.fault(PART, "There is no " + destination + ", so 9-1-1 calls ring only FALLBACK_PHONES.", mend);
        }
    }

    private void outgoing() throws IOException, TimeoutException {
        List<String> missing = Stream.concat(Stream.of(dialplan.callbackContext()), OUTGOING.stream())
                .filter(context -> !has(context))
                .toList();
        if (!missing.isEmpty()) {
            checkup.fault(
                    PART,
                    "There is no context " + String.join(" or ", missing) + ", for calls that Ringback places.",
                    "Include asterisk-config/ringback-outgoing.conf, and `dialplan reload`.");
        } else if (steps.stream().anyMatch(mentions("${CALLBACK_TRUNK}"))) {
            trunk(asterisk.value("CALLBACK_TRUNK"));
        }
    }

    /** Without func_devstate.so there is no state, and nothing is said of it. */
    private void trunk(String name) throws IOException, TimeoutException {
        if (name.isEmpty()) {
            checkup.fault(
                    PART,
                    "The global CALLBACK_TRUNK is not set, so no callback can go out.",
                    "Set it in site/globals.conf, and include that file among the globals.");
        } else if (name.matches("[\\w.-]+")
                && asterisk.value("DEVICE_STATE(PJSIP/" + name + ")").matches("INVALID|UNAVAILABLE")) {
            checkup.fault(
                    PART,
                    "CALLBACK_TRUNK is " + name + ", which cannot be dialled, so no callback can go out.",
                    "Name an endpoint that has a reachable contact, in site/globals.conf.");
        }
    }

    private void extras() throws IOException, TimeoutException {
        if (!asterisk.value(Variables.SEES_HOLDS).equals("1")) {
            Extra.EARLIER_HOLDS.advise(
                    checkup,
                    PART,
                    "Once manager.conf passes hold events, set the global " + Variables.SEES_HOLDS + " = 1.");
        }
        if (!has("ringback-keep-caller")) {
            Extra.KEEPING_THE_CALLER.advise(checkup, PART, "See ringback-emergency.conf and ringback-desks.conf.");
        }
        if (!has("ringback-outside")) {
            Extra.DESK_DIALLING.advise(checkup, PART, "Include ringback-desks.conf.");
        } else if (has("ringback-dialling-out") && centresOwn().noneMatch(mentions("ringback-dialling-out"))) {
            Extra.DESK_DIALLING.advise(checkup, PART, "Call ringback-dialling-out before each Dial() to a trunk.");
        }
        if (!has("ringback-dial-pad") || !has("ringback-supervisor")) {
            Extra.OWN_PHONE.advise(
                    checkup, PART, "Include this release's ringback-outgoing.conf and ringback-desks.conf.");
        }
        if (!has("ringback-number")) {
            Extra.SECOND_IDENTITY.advise(checkup, PART, "See ringback-number in ringback-emergency.conf.");
        }
    }

    private boolean isDeadEnd(ListDialplanEvent step) {
        return "Queue".equalsIgnoreCase(step.getApplication())
                && String.valueOf(step.getAppData()).split(",", -1)[0].equals(dialplan.queue())
                && stepsIn(step.getContext())
                        .noneMatch(next -> step.getExtension().equals(next.getExtension())
                                && Objects.equals(next.getPriority(), step.getPriority() + 1)
                                && !"Hangup".equalsIgnoreCase(next.getApplication()));
    }

    private static boolean isShared(@Nullable String context) {
        return context != null && SHARED_CONTEXT.matcher(context).matches();
    }

    private static Predicate<ListDialplanEvent> mentions(String text) {
        return step -> String.valueOf(step.getAppData()).contains(text);
    }

    private Stream<ListDialplanEvent> centresOwn() {
        return steps.stream().filter(step -> !String.valueOf(step.getContext()).startsWith("ringback-"));
    }

    private boolean has(String context) {
        return stepsIn(context).findAny().isPresent();
    }

    private Stream<ListDialplanEvent> stepsIn(String context) {
        return steps.stream().filter(step -> context.equals(step.getContext()));
    }
}

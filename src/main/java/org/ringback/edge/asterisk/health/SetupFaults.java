package org.ringback.edge.asterisk.health;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ringback.edge.asterisk.member.Members;
import org.ringback.engine.Health;

/** What keeps callbacks from being placed on one switch, for the health page. Each stands until that step works. */
public final class SetupFaults {
    public static final String PART = "callbacks";

    private static final String SWITCH = "switch";
    private static final String TRUNK = "trunk";

    /** By device, so the positions bound them. */
    private final Map<String, String> faults = new LinkedHashMap<>();

    private final Health.Part health;

    public SetupFaults(Health.Part health) {
        this.health = health;
        report();
    }

    public void refused() {
        add(
                SWITCH,
                "Asterisk refused a callback. Check that it has ringback-outgoing.conf, and that the AMI user may"
                        + " originate.");
    }

    public void notRung(String channel) {
        String device = Members.deviceOf(channel);
        add(
                device,
                "A callback could not ring " + device + ". Check that the phone is registered, and that a Local"
                        + " member's state interface names its phone or hint.");
    }

    public void noTrunk() {
        add(TRUNK, "A callback could not be dialled out. Check that CALLBACK_TRUNK names a reachable endpoint.");
    }

    public void noDeviceStates() {
        add("states", "Asterisk does not say which phones are free. Load res_manager_devicestate.so.");
    }

    public void accepted() {
        mended(SWITCH);
    }

    public void rang(String channel) {
        mended(Members.deviceOf(channel));
    }

    public void dialled() {
        mended(TRUNK);
    }

    /** Asterisk may have been restarted with other files. */
    public synchronized void forget() {
        faults.clear();
        report();
    }

    private synchronized void add(String about, String fault) {
        faults.put(about, fault);
        report();
    }

    private synchronized void mended(String about) {
        if (faults.remove(about) != null) {
            report();
        }
    }

    private void report() {
        if (faults.isEmpty()) {
            health.up("None has met a fault in the set-up.");
        } else {
            health.down(String.join(" ", faults.values()));
        }
    }
}

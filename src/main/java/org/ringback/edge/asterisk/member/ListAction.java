package org.ringback.edge.asterisk.member;

import org.asteriskjava.manager.action.AbstractManagerAction;

/** AMI's lists that the library has no class for. Each is answered with events, which no event filter holds back. */
public final class ListAction extends AbstractManagerAction {
    private final String name;

    private ListAction(String name) {
        this.name = name;
    }

    /** Asterisk refuses this if it has no hints. */
    public static ListAction hints() {
        return new ListAction("ExtensionStateList");
    }

    public static ListAction deviceStates() {
        return new ListAction("DeviceStateList");
    }

    @Override
    public String getAction() {
        return name;
    }
}

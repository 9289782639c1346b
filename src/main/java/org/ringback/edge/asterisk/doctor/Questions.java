package org.ringback.edge.asterisk.doctor;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.asteriskjava.manager.ManagerConnection;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.action.EventGeneratingAction;
import org.asteriskjava.manager.action.GetVarAction;
import org.asteriskjava.manager.event.ResponseEvent;

/** What the checks ask of a running Asterisk. */
record Questions(ManagerConnection ami) {
    boolean isLoaded(String module) throws IOException, TimeoutException {
        return value("IFMODULE(" + module + ")").equals("1");
    }

    /** Of a global or a function. It is empty if there is no such thing. */
    String value(String name) throws IOException, TimeoutException {
        return requireNonNullElse(ami.sendAction(new GetVarAction(name)).getAttribute("Value"), "");
    }

    /** False too if func_dialplan.so is not there to say. */
    boolean lacks(String destination) throws IOException, TimeoutException {
        return value("DIALPLAN_EXISTS(" + destination + ")").equals("0");
    }

    <T> List<T> list(EventGeneratingAction action, Class<T> type) throws IOException, TimeoutException {
        return only(ami.sendEventGeneratingAction(action).getEvents(), type);
    }

    static <T> List<T> only(Collection<ResponseEvent> events, Class<T> type) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }
}

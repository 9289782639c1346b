package org.ringback.core.incident;

import java.util.ArrayList;
import java.util.List;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Words;

/** I11: what would be left undone if an incident were closed now. */
public final class Owed {
    private Owed() {}

    /** A sentence for each. */
    public static List<String> on(Incident incident, Records whole) {
        List<String> owed = new ArrayList<>();
        if (incident.response().contact() == Response.Contact.Y
                && incident.dispatchedAt() == null
                && incident.onSceneAt() == null
                && incident.request(DispatchRequest.Kind.CANCEL).isEmpty()) {
            owed.add("No officers have been marked as sent.");
        }
        incident.requests().stream().filter(DispatchRequest::isOwed).forEach(request -> {
            if (request.kind() == DispatchRequest.Kind.AMBULANCE) {
                owed.add("The ambulance has not been sent for.");
            } else if (request.kind() == DispatchRequest.Kind.BROADCAST) {
                owed.add("The broadcast has not been made.");
            }
        });
        incident.changes().forEach(change -> owed.add("Officers have not been told. " + change.text()));
        whole.callbacks().stream()
                .filter(callback -> !callback.isFinished() && !callback.isToBystander())
                .map(Owed::callback)
                .forEach(owed::add);
        long toScene = whole.callbacks().stream()
                .filter(callback -> !callback.isFinished() && callback.isToBystander())
                .count();
        if (toScene > 0) {
            owed.add("The scene is still owed " + Words.count(toScene, "callback") + ".");
        }
        if (incident.onSceneAt() == null && whole.calls().stream().anyMatch(it -> it.isLive() && it.isIncomplete())) {
            owed.add("The caller's line is still open, and no officer is on scene.");
        }
        if (whole.calls().stream().anyMatch(Call::owesRelay)) {
            owed.add("The call has not been relayed to the other centre.");
        }
        incident.arrests().stream()
                .filter(Arrest::isOwed)
                .forEach(arrest -> owed.add("The pretrial report on " + arrest.name() + " has not been sent."));
        return owed;
    }

    private static String callback(Callback callback) {
        return "The callback to " + callback.number().display()
                + switch (callback.state()) {
                    case HELD -> " is held, and nobody has decided on it.";
                    case DIALLING -> " is under way.";
                    default -> " has not been made.";
                };
    }
}

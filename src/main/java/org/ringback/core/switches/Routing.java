package org.ringback.core.switches;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.Roster;
import org.ringback.core.turn.Turn;

/** Picks the switch for a leg that Ringback makes. */
public final class Routing {
    /** @param device how that switch rings the position */
    public record Route(SwitchId on, String device) {}

    private Routing() {}

    /** For a position whose phone is idle. */
    public static Route to(Turn turn, PositionId position) {
        return routes(turn, position).get(0);
    }

    /** The call's own switch goes first. Each further try takes the next, in case a phone or trunk fails on one. */
    public static Route to(Turn turn, PositionId position, Callback callback) {
        SwitchId own = SwitchLinks.of(turn).calls.get(callback.callId());
        List<Route> routes = routes(turn, position).stream()
                .sorted(Comparator.comparing(route -> !route.on().equals(own)))
                .toList();
        return routes.get(
                Math.floorMod(callback.attempt() - 1 + callback.queue().rings() - 1, routes.size()));
    }

    /** A caller who asks for help joins the queue of the switch that dialled, so one with call takers is better. */
    public static SwitchId unattended(Turn turn, Callback callback) {
        SwitchId own = SwitchLinks.of(turn).calls.get(callback.callId());
        Roster roster = Roster.of(turn);
        return roster.linkedSwitches().stream()
                .min(Comparator.comparing((SwitchId on) -> !roster.isStaffed(on))
                        .thenComparing(on -> !on.equals(own)))
                .orElseThrow();
    }

    private static List<Route> routes(Turn turn, PositionId position) {
        Map<SwitchId, Position> views = Roster.of(turn).views(position);
        return views.entrySet().stream()
                .filter(view -> view.getValue().phone() == Position.Phone.IDLE)
                .map(view -> new Route(view.getKey(), view.getValue().device()))
                .toList();
    }
}

package org.ringback.lab.demo;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ringback.app.ApiClient;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;

/** G5 in the demo: three hang-ups suggest a scene, a dispatcher confirms it, and a fourth joins. */
final class Crash {
    private static final int BEFORE_THE_SCENE = 3;

    private Crash() {}

    static Scenario scenario() {
        return new Scenario(
                "A crash: four passers-by hang up, and share one incident",
                passerBy(BEFORE_THE_SCENE),
                Crash::play,
                "WIRELESS, HANG_UP; CRASH, priority 3, contact Y, 2 officers" + "; callback CANCELLED".repeat(4));
    }

    private static Subscriber passerBy(int number) {
        Fix fix = new Fix(38.9252 + 0.0003 * number, -104.7445 - 0.0002 * number, 25.0, null);
        return Subscriber.mobile("719511016" + (number + 2), "719555016" + (number + 2), "WPH2", fix);
    }

    private static void play(Parties parties, Subscriber last) {
        ApiClient api = parties.api();
        List<String> own = IntStream.range(0, BEFORE_THE_SCENE)
                .mapToObj(number -> {
                    Subscriber who = parties.enrol(passerBy(number));
                    Scenarios.hangUp(parties, who);
                    return parties.incident(who.key()).path("id").asText();
                })
                .toList();
        String scene = "/scenes/"
                + parties.call(passerBy(0).key(), "a scene to be suggested", call -> call.has("scene"))
                        .at("/scene/id")
                        .asText();
        String crash = api.post("/incidents", Map.of("typeCode", "CRASH", "text", "Invented for the demo: two cars."))
                .path("id")
                .asText();
        api.post(scene + "/confirm", Map.of("incidentId", crash));
        Scenarios.hangUp(parties, last);
        Wait.untilTrue("four callbacks to the scene", () -> states(api, crash).size() > BEFORE_THE_SCENE);
        api.post(scene + "/decline", Map.of("reason", "Officers are there, and have the witnesses"));
        Wait.untilTrue(
                "the callbacks to be declined",
                () -> states(api, crash).stream().allMatch(Callback.State.CANCELLED.name()::equals));
        own.forEach(id -> api.post("/incidents/" + id + "/close", Map.of("reason", "It is the crash")));
    }

    private static List<String> states(ApiClient api, String incident) {
        return api.list("/callbacks?incidentId=" + incident).stream()
                .map(callback -> callback.path("state").asText())
                .toList();
    }
}

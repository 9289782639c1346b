package org.ringback.core.scene;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.Point;
import org.ringback.core.policy.SceneSettings;

/**
 * Where each phone last called from, if that was no scene. They are kept by latitude, so a search reads a narrow band.
 */
final class Sightings {
    /** @param phone tells one phone's redials from several callers */
    record Sighting(CallId call, String phone, Point point, Instant at) {
        static Sighting of(Call call, Point point) {
            PhoneNumber number = call.caller().callbackNumber();
            return new Sighting(
                    call.id(), number == null ? call.id().value() : number.digits(), point, call.arrivedAt());
        }
    }

    private final Map<String, Sighting> byPhone = new HashMap<>();
    private final Map<CallId, Sighting> byCall = new HashMap<>();
    private final NavigableSet<Sighting> byLatitude = new TreeSet<>(
            Comparator.comparingDouble((Sighting it) -> it.point.latitude()).thenComparing(Sighting::phone));

    void put(Sighting next) {
        remove(next.call);
        Sighting other = byPhone.get(next.phone);
        if (other != null && other.at.isAfter(next.at)) {
            return;
        }
        if (other != null) {
            remove(other.call);
        }
        byPhone.put(next.phone, next);
        byCall.put(next.call, next);
        byLatitude.add(next);
    }

    void remove(CallId call) {
        Sighting gone = byCall.remove(call);
        if (gone != null) {
            byPhone.remove(gone.phone);
            byLatitude.remove(gone);
        }
    }

    /** The other phones' that are close to this one, in place and time. */
    List<Sighting> near(Sighting own, SceneSettings rules) {
        double degrees = rules.meters() / Point.METERS_PER_DEGREE;
        return byLatitude.subSet(shifted(own, -degrees), true, shifted(own, degrees), true).stream()
                .filter(it -> !it.phone.equals(own.phone) && !it.call.equals(own.call))
                .filter(it -> Duration.between(it.at, own.at).abs().compareTo(rules.within()) <= 0)
                .filter(it -> it.point.metersTo(own.point) <= rules.meters())
                .toList();
    }

    private static Sighting shifted(Sighting own, double degrees) {
        return new Sighting(own.call, "", new Point(own.point.latitude() + degrees, 0), own.at);
    }
}

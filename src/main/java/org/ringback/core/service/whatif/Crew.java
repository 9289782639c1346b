package org.ringback.core.service.whatif;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.ringback.core.model.position.Activity;

/** The call takers of a simulation. They are alike, so each is only a number. */
public final class Crew {
    /**
     * Someone comes or goes. Nobody leaves in the middle of a call, so a departure may have to wait.
     *
     * @param away what they come from, or go to
     */
    public record Move(long at, boolean comes, Activity away) {}

    private final List<Activity> doing = new ArrayList<>();
    private final Deque<Integer> ready = new ArrayDeque<>();
    private final Deque<Activity> departures = new ArrayDeque<>();
    private final BiConsumer<Integer, Activity> changes;
    private int present;

    Crew(BiConsumer<Integer, Activity> changes) {
        this.changes = changes;
    }

    void move(Move move) {
        if (!move.comes()) {
            departures.add(move.away());
            if (!ready.isEmpty()) {
                release(ready.remove());
            }
        } else if (!departures.remove(move.away())) {
            int taker = doing.indexOf(move.away());
            if (taker < 0) {
                taker = doing.size();
                doing.add(move.away());
            }
            present++;
            release(taker);
        }
    }

    int present() {
        return present;
    }

    int ready() {
        return ready.size();
    }

    /** Gives work to whoever has been ready for longest. */
    int take(Activity work) {
        int taker = ready.remove();
        set(taker, work);
        return taker;
    }

    void set(int taker, Activity activity) {
        doing.set(taker, activity);
        changes.accept(taker, activity);
    }

    void release(int taker) {
        Activity away = departures.poll();
        if (away == null) {
            ready.add(taker);
        } else {
            present--;
        }
        set(taker, requireNonNullElse(away, Activity.READY));
    }
}

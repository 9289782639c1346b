package org.ringback.core.centre;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.model.callback.Result;

class FootprintTest {
    /** All that can be reached from it, through Ringback's own classes and through collections. */
    private static int objectsHeldBy(Object root) throws IllegalAccessException {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> next = new ArrayDeque<>(List.of(root));
        while (!next.isEmpty()) {
            Object one = next.pop();
            if (seen.add(one)) {
                partsOf(one).stream().filter(Objects::nonNull).forEach(next::push);
            }
        }
        return seen.size();
    }

    private static Collection<?> partsOf(Object one) throws IllegalAccessException {
        if (one instanceof Collection<?> items) {
            return items;
        }
        List<Object> parts = new ArrayList<>();
        if (one instanceof Map<?, ?> map) {
            parts.addAll(map.keySet());
            parts.addAll(map.values());
        } else if (one.getClass().getName().startsWith("org.ringback.")) {
            for (Field field : one.getClass().getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
                    field.setAccessible(true);
                    parts.add(field.get(one));
                }
            }
        }
        return parts;
    }

    private static int heldAfter(int cases) throws IllegalAccessException {
        Story story = new Story();
        for (int each = 0; each < cases; each++) {
            String number = "%d55501%02d".formatted(List.of(719, 303).get(each / 100), each % 100);
            story.file(number, Story.line("RESD"))
                    .abandoned(number)
                    .takerPicksUp()
                    .dialEnds(Result.BUSY)
                    .legEnds();
            story.rings(number).after(2).answeredAt("2").speaks().after(40).takerLeaves();
        }
        assertThat(objectsHeldBy(story.centre)).isGreaterThan(objectsHeldBy(new Story().centre) + 500);
        return objectsHeldBy(story.after(3600).centre);
    }

    @Test
    void tenTimesTheCallsLeaveTheRulesHoldingNoMoreOnceTheyAreSettled() throws IllegalAccessException {
        assertThat(heldAfter(200)).isEqualTo(heldAfter(20));
    }

    @Test
    void aHangUpWhoseChecksHaveAnsweredWakesNoRuleWhenTheyWouldHaveBeenOverdue() {
        Story story = new Story().bothBusy().abandoned();

        assertThat(story.centre.nextDeadline())
                .isAfter(story.now.plus(Story.DEFAULTS.callbacks().waitForIdentity()));
    }
}

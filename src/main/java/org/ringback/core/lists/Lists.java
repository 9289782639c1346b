package org.ringback.core.lists;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The lists in records, which never change, and share their entries with the lists that they were made from. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> append(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list.size() + 1);
        longer.addAll(list);
        longer.add(last);
        return Collections.unmodifiableList(longer);
    }

    /** How many entries the two start with in common. */
    public static int sharedStart(List<?> first, List<?> second) {
        int most = Math.min(first.size(), second.size());
        int shared = first == second ? most : 0;
        while (shared < most && Objects.equals(first.get(shared), second.get(shared))) {
            shared++;
        }
        return shared;
    }
}

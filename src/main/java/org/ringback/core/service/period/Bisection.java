package org.ringback.core.service.period;

import java.util.function.IntPredicate;

/** Binary search by a test, where the library's needs a key. */
public final class Bisection {
    private Bisection() {}

    /** How many of the first places pass a test that, once failed, fails for all the rest. */
    public static int count(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

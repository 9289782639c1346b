package org.ringback.feature.gis.index;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A k-d tree in three arrays. A tree of objects, such as JTS has, would take ten times the memory for each point. */
final class PointTree {
    private final float[] xs;
    private final float[] ys;
    /** Each stretch has its median in the middle, by x and by y in turn. */
    private final int[] order;

    PointTree(float[] xs, float[] ys, IntStream members) {
        this.xs = xs;
        this.ys = ys;
        order = members.toArray();
        arrange(0, order.length, true);
    }

    boolean isEmpty() {
        return order.length == 0;
    }

    private void arrange(int from, int to, boolean byX) {
        if (to - from > 1) {
            int middle = (from + to) >>> 1;
            select(byX ? xs : ys, from, to - 1, middle);
            arrange(from, middle, !byX);
            arrange(middle + 1, to, !byX);
        }
    }

    /** Hoare's selection, which stays quick where thousands of flats share a point. */
    private void select(float[] values, int first, int last, int wanted) {
        int low = first;
        int high = last;
        while (low < high) {
            float pivot = values[order[ThreadLocalRandom.current().nextInt(low, high + 1)]];
            int left = low;
            int right = high;
            while (left <= right) {
                if (values[order[left]] < pivot) {
                    left++;
                } else if (values[order[right]] > pivot) {
                    right--;
                } else {
                    int swapped = order[left];
                    order[left++] = order[right];
                    order[right--] = swapped;
                }
            }
            low = wanted > right ? left : low;
            high = wanted < left ? right : high;
        }
    }

    /** Stops when the visitor says false. */
    void within(Envelope box, IntPredicate visitor) {
        within(box, visitor, 0, order.length, true);
    }

    private boolean within(Envelope box, IntPredicate visitor, int from, int to, boolean byX) {
        if (from >= to) {
            return true;
        }
        int middle = (from + to) >>> 1;
        int id = order[middle];
        float split = byX ? xs[id] : ys[id];
        return (!box.contains(xs[id], ys[id]) || visitor.test(id))
                && (split < (byX ? box.getMinX() : box.getMinY()) || within(box, visitor, from, middle, !byX))
                && (split > (byX ? box.getMaxX() : box.getMaxY()) || within(box, visitor, middle + 1, to, !byX));
    }

    /** The nearest that the test accepts, or -1. */
    int nearest(Coordinate at, IntPredicate accepted) {
        Search search = new Search(at, accepted);
        search.visit(0, order.length, true, 0, 0);
        return search.best;
    }

    private final class Search {
        private final Coordinate at;
        private final IntPredicate accepted;
        private int best = -1;
        private double least = Double.POSITIVE_INFINITY;

        Search(Coordinate at, IntPredicate accepted) {
            this.at = at;
            this.accepted = accepted;
        }

        /** The gaps are the least that this stretch is away, along each axis. */
        void visit(int from, int to, boolean byX, double gapX, double gapY) {
            if (from >= to || gapX * gapX + gapY * gapY >= least) {
                return;
            }
            int middle = (from + to) >>> 1;
            int id = order[middle];
            double east = at.x - xs[id];
            double north = at.y - ys[id];
            if (east * east + north * north < least && accepted.test(id)) {
                least = east * east + north * north;
                best = id;
            }
            boolean below = (byX ? east : north) < 0;
            visit(below ? from : middle + 1, below ? middle : to, !byX, gapX, gapY);
            visit(below ? middle + 1 : from, below ? to : middle, !byX, byX ? east : gapX, byX ? gapY : north);
        }
    }
}

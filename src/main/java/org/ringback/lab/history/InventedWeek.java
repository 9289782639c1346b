package org.ringback.lab.history;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.SplittableRandom;
import org.ringback.core.caller.Source;

/** The made-up centre's habits. It is short of people on Friday and Saturday nights, so there is something to find. */
final class InventedWeek {
    /** Each hour's calls, against the day's mean. */
    private static final double[] SHAPE = {
        .70, .58, .48, .38, .34, .40, .55, .78, .95, 1.05, 1.12, 1.18,
        1.24, 1.26, 1.30, 1.40, 1.48, 1.52, 1.46, 1.36, 1.28, 1.18, 1.08, .92
    };

    private static final List<List<String>> SHIFTS = List.of(
            List.of("Ada Voss", "Ben Okoro", "Cleo Marsh", "Dev Rao", "Elin Holt", "Finn Adair", "Gia Lund"),
            List.of("Hal Ibarra", "Iris Quill", "Jo Tanaka", "Kit Moreau", "Lena Frost", "Milo Brandt", "Nia Cole"),
            List.of("Omar Vance", "Pia Sandu", "Quin Hale", "Rosa Wren", "Sam Ekdal", "Tova Reyes", "Uri Blom"));

    /** This call taker's very short calls are followed by a redial more often than the others'. */
    static final String HASTY = "Kit Moreau";

    private InventedWeek() {}

    static double busyness(ZonedDateTime time) {
        DayOfWeek evening = time.minusHours(4).getDayOfWeek();
        boolean nightOut = (evening == DayOfWeek.FRIDAY || evening == DayOfWeek.SATURDAY)
                && (time.getHour() >= 20 || time.getHour() < 3);
        return SHAPE[time.getHour()] * (nightOut ? 1.7 : time.getDayOfWeek() == DayOfWeek.SUNDAY ? 0.88 : 1);
    }

    /** The same on every day, which is the centre's mistake. */
    static int rostered(int hour, double meanErlangs) {
        double planned = meanErlangs * (hour >= 10 && hour < 22 ? 1.35 : hour >= 2 && hour < 7 ? 0.45 : 0.9);
        return (int) Math.round(planned + 2.3 * Math.sqrt(planned) + 1.2);
    }

    static String person(int seat, int hour) {
        List<String> shift = SHIFTS.get((hour + 18) % 24 / 8);
        return seat < shift.size() ? shift.get(seat) : "Relief " + (seat - shift.size() + 1);
    }

    static Source source(SplittableRandom random) {
        int draw = random.nextInt(100);
        List<Integer> upTo = List.of(72, 83, 93, 97, 98, 100);
        List<Source> sources =
                List.of(Source.WIRELESS, Source.WIRELINE, Source.VOIP, Source.PBX, Source.PAYPHONE, Source.UNKNOWN);
        return sources.get((int) upTo.stream().filter(limit -> limit <= draw).count());
    }

    /** Log-normal, as the length of a talk tends to be. */
    static long lasting(double medianSeconds, SplittableRandom random) {
        return Math.round(1000 * medianSeconds * Math.exp(0.6 * random.nextGaussian()));
    }
}

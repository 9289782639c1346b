package org.ringback.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What happens in one shift. Each step has a seed of its own, so dropping one leaves the others as they were. */
final class Script {
    static final int CALLS = 25;

    private static final int CRASH_CALLS = 8;
    private static final List<Deed> SCENE_DEEDS =
            List.of(Deed.DECLINE_THE_REST, Deed.DECLINE_THE_REST, Deed.TAKE_OUT_OF_SCENE, Deed.END_SCENE);
    private static final double HOUR = 3600;
    private static final List<Deed> DEEDS = Arrays.stream(Deed.values())
            .flatMap(deed -> Collections.nCopies(deed.weight, deed).stream())
            .toList();

    /** Its time is in seconds from the start. */
    sealed interface Step {
        double at();
    }

    /** @param crash where it is, if it is about a crash, or null */
    record Dial(double at, String call, Phone phone, long seed, Place crash) implements Step {}

    /** The place, the phone and the variant are for the deeds that need one. */
    record Act(double at, String call, Deed deed, Place place, Phone phone, int variant) implements Step {}

    /** A conversation whose name has "session" in it is MSRP. Any other is SIP MESSAGE. */
    record Text(double at, String call, Phone phone, long seed) implements Step {}

    /** A domestic record from another system. It replaces any of the same name. */
    record Import(double at, String record, Sighting about, boolean byNumber, double noticeAfter) implements Step {}

    /** An undo of an import, or an erasure of any record. */
    record Remove(double at, String record, double noticeAfter) implements Step {}

    record Seal(double at, String record) implements Step {}

    record Trouble(double at, Fault fault, double lasts) implements Step {}

    enum Fault {
        LINK_DOWN,
        RESTART,
        DATABASE_SLOW,
        DATABASE_DOWN,
        ALI_SLOW,
        ALI_DOWN,
        NOBODY_PICKS_UP,
        ALL_ON_A_BREAK
    }

    private final Random random;
    private final List<Phone> phones;
    private final List<Step> steps = new ArrayList<>();
    private final List<Dial> dials = new ArrayList<>();

    private Script(long seed) {
        // The first numbers from neighbouring seeds are alike, unless the seeds are spread.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<Phone.Kind> kinds = new ArrayList<>(List.of(Phone.Kind.values()));
        kinds.addAll(List.of(Phone.Kind.HOME, Phone.Kind.MOBILE, Phone.Kind.MOBILE_ON_PLAIN_KEY));
        phones = IntStream.range(0, 16)
                .mapToObj(index -> Phone.of(index, any(kinds), any(Place.ALL)))
                .toList();
    }

    static List<Step> of(long seed) {
        Script script = new Script(seed);
        double at = 1;
        for (int count = 0; count < CALLS; count++) {
            at += script.gap();
            script.addCall(at, "call" + count);
        }
        script.addCrash(script.any(script.dials).at);
        return List.copyOf(script.steps);
    }

    /** Passers-by call, and some of the shift's own mobiles. It may be at a house, and people may confirm it. */
    private void addCrash(double at) {
        Place spot = chance(0.8) ? Place.HIGHWAY : any(Place.ALL);
        List<Phone> mobiles =
                new ArrayList<>(phones.stream().filter(Phone::moves).limit(2).toList());
        IntStream.range(20, 26).forEach(index -> mobiles.add(Phone.of(index, Phone.Kind.MOBILE, any(Place.ALL))));
        for (int count = 0; count < CRASH_CALLS; count++) {
            Dial dial = new Dial(at + between(0, 120), "crash" + count, any(mobiles), random.nextLong(), spot);
            steps.add(dial);
            addAct(dial, between(0, 40), Deed.CONFIRM_SCENE);
            while (chance(0.4)) {
                addAct(dial, lag(), chance(0.3) ? any(SCENE_DEEDS) : any(DEEDS));
            }
            if (chance(0.1)) {
                Sighting about =
                        new Sighting(dial.phone, dial.phone.number(), dial.phone.home(), Sighting.Form.ADDRESS);
                steps.add(new Import(dial.at + lag(), "import" + count % 3, about, dial.phone.isCallable(), notice()));
            }
        }
        if (chance(0.5)) {
            steps.add(new Trouble(at + between(0, 120), any(List.of(Fault.values())), between(1, 45)));
        }
    }

    private void addAct(Dial dial, double after, Deed deed) {
        steps.add(new Act(dial.at + after, dial.call, deed, dial.phone.home(), dial.phone, random.nextInt(60)));
    }

    private void addCall(double at, String name) {
        // A caller on a bad line tries again at once, on a bad night. Chance alone brings that together too seldom.
        boolean again = !dials.isEmpty() && chance(0.1);
        Dial last = again ? dials.get(dials.size() - 1) : null;
        Dial dial = last == null
                ? new Dial(at, name, caller(), random.nextLong(), null)
                : new Dial(last.at + between(1, 8), name, last.phone, random.nextLong(), null);
        if (again) {
            steps.add(new Trouble(dial.at - 1, Fault.ALI_SLOW, 60));
            steps.add(new Trouble(dial.at - 1, Fault.NOBODY_PICKS_UP, 60));
        }
        dials.add(dial);
        steps.add(dial);
        while (chance(0.55)) {
            Phone near =
                    chance(0.6) ? any(dials.subList(Math.max(0, dials.size() - 3), dials.size())).phone : any(phones);
            steps.add(new Act(at + lag(), name, any(DEEDS), near.home(), near, random.nextInt(60)));
        }
        if (chance(0.1)) {
            addText(at + lag(), (chance(0.6) ? "text-session" : "text-message") + name, caller());
        }
        if (chance(0.08)) {
            Phone about = chance(0.7) ? dial.phone : any(phones);
            Sighting.Form form = chance(0.3) ? Sighting.Form.FIX : Sighting.Form.ADDRESS;
            steps.add(new Import(
                    Math.max(0, at + (chance(0.4) ? -lag() : lag())),
                    "import" + random.nextInt(3),
                    new Sighting(about, about.number(), about.home(), form),
                    about.isCallable() && chance(0.3),
                    notice()));
        }
        if (chance(0.08)) {
            String record = chance(0.5) ? "import" + random.nextInt(3) : any(dials).call;
            steps.add(chance(0.4) ? new Seal(at + lag(), record) : new Remove(at + lag(), record, notice()));
        }
        if (chance(0.12)) {
            steps.add(
                    new Trouble(Math.max(0.5, at - 10 + between(0, 40)), any(List.of(Fault.values())), between(1, 45)));
        }
    }

    private void addText(double at, String name, Phone phone) {
        if (phone.usesKey() || phone.kind() == Phone.Kind.VOIP) {
            steps.add(new Text(at, name, phone, random.nextLong()));
            while (chance(0.6)) {
                steps.add(new Act(at + lag(), name, any(DEEDS), phone.home(), phone, random.nextInt(60)));
            }
        }
    }

    private Phone caller() {
        if (dials.isEmpty() || chance(0.55)) {
            return any(phones);
        }
        return dials.get(Math.max(0, dials.size() - 1 - (chance(0.7) ? 0 : random.nextInt(4)))).phone;
    }

    /** Calls overlap, follow closely, come as the last is being swept, or come either side of a day later. */
    private double gap() {
        double share = random.nextDouble();
        if (share < 0.78) {
            return between(0, share < 0.4 ? 12 : 150);
        }
        return share < 0.9 ? between(480, 900) : share < 0.96 ? between(HOUR, 8 * HOUR) : between(23 * HOUR, 25 * HOUR);
    }

    private double lag() {
        double share = random.nextDouble();
        return between(0, share < 0.5 ? 20 : share < 0.85 ? 120 : share < 0.96 ? 1200 : 3 * HOUR);
    }

    /** An import on the other database is noticed late. */
    private double notice() {
        return chance(0.5) ? 0 : between(0, 600);
    }

    private double between(double least, double most) {
        return least + random.nextDouble() * (most - least);
    }

    private boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

package org.ringback.core.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The truth about one call, and how much of it the centre has been told. Times are milliseconds into the shift. */
final class Caller {
    static final long NEVER = Long.MAX_VALUE / 2;

    final String name;
    final Phone phone;
    final String ani;
    final long arrivedAt;
    final Random random;
    final boolean tappable;
    final boolean atCrash;
    /** The numbers, addresses and fixes that the centre has been given as this call's. */
    final Set<String> keys = new HashSet<>();
    /** Those, and any that it could fairly take for this call's. */
    final Set<String> seemingKeys = new HashSet<>();

    /** The numbers and addresses that were entered on its cards. */
    final Set<String> answers = new HashSet<>();

    final Set<String> marks = new HashSet<>();
    /** Records that were grounds for this call, and so stay so whatever becomes of them (R2). */
    final Set<String> kept = new HashSet<>();

    final List<String> written = new ArrayList<>();
    final Set<String> incidentsHad = new HashSet<>();
    /** The scenes' incidents that it has joined, and the one that it is still a bystander of, or empty. */
    final Set<String> scenesHad = new HashSet<>();

    String scene = "";
    String incident = "";
    Place place;
    long answeredAt = NEVER;
    long endedAt = NEVER;
    long markedAt;
    long identifiedAt = NEVER;
    long lookedUpAt = NEVER;
    boolean endedByCaller;
    boolean endedAbnormally;
    boolean contact;
    boolean wordsHeard;
    boolean tapped;
    boolean hasText;

    Caller(String name, Phone phone, String ani, long arrivedAt, long seed, Place crash) {
        this.name = name;
        this.phone = phone;
        this.ani = ani;
        this.arrivedAt = arrivedAt;
        this.random = new Random(seed);
        this.tappable = chance(0.9);
        this.atCrash = crash != null;
        this.place = atCrash ? crash : phone.moves() && chance(0.4) ? anywhere() : phone.home();
    }

    boolean isText() {
        return name.startsWith("text-");
    }

    /** A text brings the phone's own number. */
    boolean usesKey() {
        return phone.usesKey() && !isText();
    }

    boolean isUp() {
        return endedAt == NEVER;
    }

    boolean isIdentified() {
        return identifiedAt != NEVER;
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    double upTo(double seconds) {
        return random.nextDouble() * seconds;
    }

    /** Where ALI finds it now. A mobile may have moved, and its answer may fall back to the tower. */
    Sighting sighting() {
        if (!phone.moves()) {
            return new Sighting(phone, ani, place, Sighting.Form.ADDRESS);
        }
        if (atCrash && chance(0.85)) {
            return new Sighting(phone, ani, place, Sighting.Form.FIX);
        }
        Sighting seen = new Sighting(phone, ani, place, Sighting.Form.values()[random.nextInt(3)]);
        place = chance(0.3) ? anywhere() : place;
        return seen;
    }

    void learn(String key) {
        seemingKeys.add(key);
        if (keysHistory(key)) {
            keys.add(key);
        }
    }

    /** S6: the number of a handset without service stands for no phone. */
    static boolean keysHistory(String key) {
        return !key.startsWith("911");
    }

    private Place anywhere() {
        return Place.ALL.get(random.nextInt(Place.ALL.size()));
    }
}

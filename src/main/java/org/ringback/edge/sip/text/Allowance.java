package org.ringback.edge.sip.text;

/** A limit on a rate that lets a burst through: a token bucket. */
final class Allowance {
    static final String MESSAGES = "messages beyond 120 at once and 2 a second";
    static final String KEYS = "typing beyond 4,000 characters at once and 100 a second";
    static final int KEYS_A_SECOND = 100;

    private final int burst;
    private final int perSecond;
    private double left;
    private long nanos = System.nanoTime();

    private Allowance(int burst, int perSecond) {
        this.burst = burst;
        this.perSecond = perSecond;
        left = burst;
    }

    static Allowance ofMessages() {
        return new Allowance(120, 2);
    }

    static Allowance ofKeys() {
        return new Allowance(4_000, KEYS_A_SECOND);
    }

    /** Takes all of the amount or none, and says which. */
    boolean take(int amount) {
        long now = System.nanoTime();
        left = Math.min(burst, left + (now - nanos) / 1e9 * perSecond);
        nanos = now;
        boolean enough = amount <= left;
        left -= enough ? amount : 0;
        return enough;
    }
}

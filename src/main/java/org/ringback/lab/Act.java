package org.ringback.lab;

import java.util.function.BiConsumer;

/**
 * A call that the demo's visitor can place, and must then take.
 *
 * @param hint what to do, and what to look for
 * @param script plays the caller's part only
 */
record Act(String id, String title, String hint, Subscriber subscriber, BiConsumer<Cast, Subscriber> script) {}
